"""The one reader of uploaded tables: it finds the header, and gives each row's cells as text."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from django.utils.translation import gettext as _

from vulog.tables import delimited, limits
from vulog.tables.cells import EMPTY, Cell, SheetRow
from vulog.tables.decoding import decode
from vulog.tables.problems import BadTable, Problem, each_cause_once
from vulog.tables.xlsx.sheets import OLE_MARK, ZIP_MARK, Sheet, address_of, sheets_of
from vulog.text.hungarian import squeeze


@dataclass(frozen=True)
class Column:
    """A file may head it with any of its names, in any case, with or without accents."""

    name: str
    heading: str
    aliases: tuple[str, ...] = ()
    required: bool = False
    is_time: bool = False

    def is_headed(self, text: str) -> bool:
        return len(text) <= limits.LONGEST_HEADING and squeeze(text) in self.spellings

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(map(squeeze, (self.name, self.heading, *self.aliases)))


@dataclass(frozen=True)
class Header:
    """`positions` has each column by its name if it is known, or else by its heading."""

    number: int
    positions: dict[str, int]

    def lacking(self, headings: str, rows: Sequence[int]) -> Problem:
        cause = _("A fejlécből hiányzik: %(columns)s. Először a(z) %(row)d. sorhoz kellene.")
        return Problem(cause % {"columns": headings, "row": min(rows)}, self.number)

    def blame(self, problems: Iterable[Problem], absent: Container[Problem]) -> list[Problem]:
        """The problems that come of an `absent` column become one for each such column."""
        others, rows = [], defaultdict(list)
        for problem in problems:
            if problem in absent:
                rows[problem.column].append(problem.row)
            else:
                others.append(problem)
        return [*(self.lacking(*column) for column in rows.items()), *others]


@dataclass(frozen=True)
class Row:
    """`cells` has every known column by name; `others` the filled cells of the rest, by heading.

    One of the others may be in doubt, which matters only to an import that uses it.
    """

    number: int
    cells: dict[str, str]
    others: dict[str, Cell]
    header: Header


def read_table(
    content: bytes, columns: Sequence[Column], *, max_rows: int, code_page: str = ""
) -> list[Row]:
    """Reads CSV or XLSX, whatever the file is called. Raises `BadTable`."""
    sheet = _sheet(content, columns, code_page)
    if not sheet.rows:
        raise BadTable.because(_("A fájl üres."))
    top = max(sheet.rows[: limits.HEADER_WITHIN], key=lambda row: _likeness(row, columns))
    header = _header(top, columns)
    # Pages of a printed list, and files joined end to end, repeat the header.
    body = [row for row in sheet.rows if row[0] > header.number and _texts(row) != _texts(top)]
    if not body:
        raise BadTable.because(_("A fejléc alatt nincs egyetlen sor sem."), header.number)
    if len(body) > max_rows:
        cause = _("Egyszerre legfeljebb %(limit)d sor tölthető be, ez %(count)d. Ossza részekre.")
        raise BadTable.because(cause % {"limit": max_rows, "count": len(body)})
    if strays := list(_strays(body, header)):
        raise BadTable(strays[: limits.MAX_PROBLEMS])
    problems: list[Problem] = []
    rows = [_row(n, cells, header, columns, problems) for n, cells in _named(body, header, sheet)]
    if problems:
        raise BadTable(each_cause_once(problems))
    return rows


def _sheet(content: bytes, columns: Sequence[Column], code_page: str) -> Sheet:
    def likeness(rows: Iterable[SheetRow]) -> int:
        top = islice(rows, limits.HEADER_WITHIN)
        return max((_likeness(row, columns) for row in top), default=0)

    if len(content) > limits.MAX_BYTES:
        cause = _("A fájl legfeljebb %(limit)d kB lehet. Ossza részekre.")
        raise BadTable.because(cause % {"limit": limits.MAX_KILOBYTES})
    if content.startswith(OLE_MARK):
        raise BadTable.because(_("Ez régi vagy jelszavas munkafüzet. Mentse XLSX-fájlként."))
    if content.startswith(ZIP_MARK):
        sheets = sheets_of(content)
        scores = {name: likeness(sheet.rows) for name, sheet in sheets.items()}
        needed = sum(column.required for column in columns)
        if len(fitting := [name for name in sheets if scores[name] >= needed]) > 1:
            cause = _("Több munkalapon is van táblázat: %(sheets)s. Egyszerre egyet töltsön be.")
            raise BadTable.because(cause % {"sheets": ", ".join(fitting)})
        return _within_bounds(sheets[max(scores, key=scores.__getitem__)]) if sheets else Sheet()
    text = decode(content, code_page)
    delimiter = max(
        delimited.DELIMITERS, key=lambda one: likeness(delimited.rows_of(text, one, strict=False))
    )
    rows = list(delimited.rows_of(text, delimiter, strict=True))
    if wide := next((n for n, cells in rows if max(cells) >= limits.MAX_COLUMNS), None):
        cause = _("Legfeljebb %(limit)d oszlop lehet.") % {"limit": limits.MAX_COLUMNS}
        raise BadTable.because(cause, wide)
    return Sheet(rows)


def _within_bounds(sheet: Sheet) -> Sheet:
    for number, cells in sheet.rows:
        if number > limits.MAX_SHEET_ROWS or max(cells) >= limits.MAX_COLUMNS:
            cause = _("Ez a cella messze a táblázaton kívül van.")
            raise BadTable.because(cause, number, address_of(number, max(cells)))
    return sheet


def _texts(row: SheetRow) -> dict[int, str]:
    return {position: cell.text for position, cell in row[1].items() if cell.text}


def _likeness(row: SheetRow, columns: Sequence[Column]) -> int:
    texts = list(_texts(row).values())[: limits.MAX_COLUMNS]
    found = {squeeze(text) for text in texts if len(text) <= limits.LONGEST_HEADING}
    return sum(not found.isdisjoint(column.spellings) for column in columns)


def _header(row: SheetRow, columns: Sequence[Column]) -> Header:
    number, texts = row[0], _texts(row)
    names = {
        position: next((c.name for c in columns if c.is_headed(text)), text)
        for position, text in sorted(texts.items())
    }
    if missing := [c.heading for c in columns if c.required and c.name not in names.values()]:
        cause = _("A fejlécből hiányzik: %(columns)s. Induljon ki a mintafájlból.")
        found = number if _likeness(row, columns) else 0
        raise BadTable.because(cause % {"columns": ", ".join(missing)}, found)
    for position, name in names.items():
        if len(name) > limits.LONGEST_HEADING:
            cause = _("Egy cella túl hosszú: több mint %(limit)d karakter.")
            place = address_of(number, position)
            raise BadTable.because(cause % {"limit": limits.LONGEST_HEADING}, number, place)
    squeezed = [squeeze(name) or name for name in names.values()]
    for position, name in zip(names, squeezed, strict=True):
        if squeezed.count(name) > 1:
            raise BadTable.because(_("Ez az oszlop kétszer szerepel."), number, texts[position])
    return Header(number, {name: position for position, name in names.items()})


def _strays(body: list[SheetRow], header: Header) -> Iterator[Problem]:
    cause = _("„%(text)s” fejléc nélküli oszlopban áll. Talán elcsúszott a sor.")
    headed = set(header.positions.values())
    for number, cells in body:
        if (position := min(cells.keys() - headed, default=None)) is not None:
            stray = cells[position]
            if stray.doubt:
                yield Problem(stray.doubt, number, address_of(number, position))
            else:
                yield Problem(cause % {"text": stray.text[:60]}, number)


def _named(
    body: list[SheetRow], header: Header, sheet: Sheet
) -> Iterator[tuple[int, dict[str, Cell]]]:
    """Each row's filled cells by their columns' names. A ditto mark becomes what is above it."""
    names = {position: name for name, position in header.positions.items()}
    width = max(names) + 1
    above: dict[str, Cell] = {}
    for number, cells in body:
        named = {}
        for position, cell in cells.items():
            named[name := names[position]] = cell
            last = sheet.spans.get((number, position), position)
            covered = [names[p] for p in range(position, min(last + 1, width)) if p in names]
            if len(covered) > 1:
                cause = _("Ez az egyesített cella több oszlopon fut át. Bontsa szét.")
                named |= dict.fromkeys(covered, cell.doubted(cause))
            elif cell.is_ditto and not cell.doubt:
                cause = _("Az ismétlőjel fölött nem áll semmi. Írja ki az értéket.")
                named[name] = above.get(name) or cell.doubted(cause)
        yield number, named
        above = named


def _row(
    number: int,
    filled: dict[str, Cell],
    header: Header,
    columns: Sequence[Column],
    problems: list[Problem],
) -> Row:
    others, cells = dict(filled), {}
    for column in columns:
        cell = others.pop(column.name, EMPTY)
        cell = cell.in_time_column if column.is_time else cell
        cells[column.name] = cell.text
        if cell.doubt:
            place = address_of(number, header.positions[column.name])
            problems.append(Problem(cell.doubt, number, place))
    return Row(number, cells, others, header)
