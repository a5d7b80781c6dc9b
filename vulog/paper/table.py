"""The columns of a paper period's table, and what one of its rows says."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import timedelta

from django.utils.translation import gettext as _

from vulog import clock
from vulog.network.models import Post
from vulog.paper.transcribing import PaperEntry
from vulog.refusals import Invalid
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty
from vulog.tables.cells import Cell
from vulog.tables.dates import read_day, split_dated_time
from vulog.tables.reading import Column, Header, Row
from vulog.text.hungarian import squeeze

COLUMNS = [
    Column("day", "Nap", ("dátum", "kelt", "date"), required=True),
    Column("time", "Idő", ("időpont", "óra, perc"), required=True, is_time=True),
    Column("duty", "Bejegyzés", ("entry",), required=True),
    Column("written_by", "Írta", required=True),
    Column("sheet", "Lap", ("lapszám",)),
    Column("partners", "Másik fél", ("partner", "with")),
    Column("item", "Tétel"),
]


def foreign_columns(rows: Sequence[Row], duties: Mapping[str, Duty]) -> list[str]:
    """Those that are no field of a duty in the file: a row counter, or the typist's own notes."""
    titles = _titles(duties)
    used = {slug for typed in {r.cells["duty"] for r in rows} for slug in _matches(titles, typed)}
    fields = [field for slug in used for field in duties[slug].fields.values()]
    known = {squeeze(name) for field in fields for name in (field.name, *field.label.values())}
    return sorted({h for row in rows for h in row.others if squeeze(h) not in known})


def entry_of(row: Row, post: Post, catalog: Catalog, ignored: Container[str]) -> PaperEntry:
    """Any other column is a field of the row's duty, by name or label. Raises `Invalid`."""
    duties = catalog.duties_at(post)
    titles = _titles(duties)
    duty = duties[_one_of(titles, row.cells["duty"], "duty", _("Itt nincs ilyen bejegyzés"))]
    posts = {slug: [other.name] for slug, other in catalog.atlas.posts.items()}
    partners = [
        _one_of(posts, typed, "partners", _("Nincs ilyen szolgálati hely a vonalon"))
        for typed in _listed(row.cells["partners"], posts)
    ]
    margin = {name: row.cells[name] for name in ("day", "time", "written_by", "sheet", "item")}
    # A spreadsheet may write sheet 3 as "3,00", but "3.000" could be three thousand.
    margin["sheet"] = re.sub(r"^([0-9]+)[.,]00?$", r"\1", margin["sheet"])
    margin["day"], margin["time"] = _day_and_time(margin["day"], margin["time"])
    cells = {heading: cell for heading, cell in row.others.items() if heading not in ignored}
    return PaperEntry(duty=duty.slug, values=_values(cells, duty), partners=partners, **margin)


def has_column(header: Header, name: str, duty: Duty) -> bool:
    field = duty.fields.get(name)
    spellings = [name, *field.label.values()] if field else [name]
    return not set(map(squeeze, header.positions)).isdisjoint(map(squeeze, spellings))


def heading_of(name: str, duty: Duty | None) -> str:
    """How an error names a field to the file's author."""
    headings = {column.name: column.heading for column in COLUMNS}
    return headings.get(name) or str(duty.fields.get(name, name) if duty else name)


def sample_rows() -> list[list[str]]:
    """Only common duties, so that it can be imported at any post."""
    day = f"{clock.local(clock.now()) - timedelta(days=1):%Y. %m. %d.}"
    writer = "Éjszakás szolgálattevő"
    entries = [
        ["01:10", "Feljegyzés", "", "A hálózat megszűnt, áttértem a papírra."],
        ["01:25", "Feljegyzés", "7210", "A mozdonyvezető 5 perc késést jelzett; oka: fűtéshiba."],
        ["02:40", "Feljegyzés", "55902-1", "A vonat zárjelzővel áthaladt."],
        ["03:05", "Szolgálat befejezése", "", ""],
    ]
    return [
        ["Nap", "Idő", "Bejegyzés", "Írta", "Lap", "Másik fél", "Vonatszám", "Szöveg"],
        *([day, time, duty, writer, "1", "", train, text] for time, duty, train, text in entries),
    ]


def _titles(duties: Mapping[str, Duty]) -> dict[str, list[str]]:
    return {slug: [*duty.title.values(), duty.code] for slug, duty in duties.items()}


def _day_and_time(day: str, time: str) -> tuple[str, str]:
    """Either cell may hold both, if the two agree."""
    dated, time = split_dated_time(time)
    bare_day, timed = split_dated_time(day)
    if bare_day and _minutes(timed) == _minutes(time):
        day = bare_day
    try:
        agree = not dated or read_day(dated) == read_day(day)
    except ValueError as error:
        raise Invalid({"time" if _is_day(day) else "day": str(error)}) from error
    if not agree:
        cause = _("A cellában más nap áll (%(day)s), mint a Nap oszlopban.")
        raise Invalid({"time": cause % {"day": dated}})
    return day, time


def _is_day(cell: str) -> bool:
    with suppress(ValueError):
        return bool(read_day(cell))
    return False


def _minutes(time: str) -> list[int]:
    return [int(part) for part in re.findall("[0-9]{1,2}", time)[:2]]


def _values(cells: Mapping[str, Cell], duty: Duty) -> dict[str, str]:
    labels = {name: list(field.label.values()) for name, field in duty.fields.items()}
    unknown = _("Ennek a bejegyzésnek (%(duty)s) nincs ilyen mezője") % {"duty": duty}
    values = {}
    for heading, cell in cells.items():
        name = _one_of(labels, heading, heading, unknown)
        if name in values:
            raise Invalid({heading: _("Ez a mező két oszlopban is ki van töltve.")})
        meant = cell.in_time_column if duty.fields[name].type == "time" else cell
        if meant.doubt:
            raise Invalid({heading: meant.doubt})
        values[name] = meant.text
    return values


def _listed(cell: str, names: Mapping[str, Iterable[str]]) -> list[str]:
    # A flagman's post has a comma in its name.
    parts = [cell] if _matches(names, cell) else re.split(";" if ";" in cell else ",", cell)
    return [part for part in parts if part.strip()]


def _matches(names: Mapping[str, Iterable[str]], typed: str) -> list[str]:
    wanted = squeeze(typed)
    by_slug = [slug for slug in names if squeeze(slug) == wanted]
    return by_slug or [slug for slug in names if wanted and wanted in map(squeeze, names[slug])]


def _one_of(names: Mapping[str, Iterable[str]], typed: str, column: str, unknown: str) -> str:
    if not typed:
        raise Invalid({column: _("Töltse ki ezt a mezőt.")})
    matches = _matches(names, typed)
    if len(matches) > 1:
        cause = _("Több is illik rá, válasszon: %(options)s.") % {"options": "; ".join(matches)}
        raise Invalid({column: cause})
    if not matches:
        raise Invalid({column: f"{unknown}: „{typed.strip()[:80]}”."})
    return matches[0]
