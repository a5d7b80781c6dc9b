"""From a file to a proposal, which holds no lock and stores nothing; and from that to a version."""

import hashlib
import zipfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from django.utils.translation import gettext as _

from vulog import clock
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.models import Line, Person
from vulog.tables import limits
from vulog.tables.problems import BadTable
from vulog.tables.xlsx.sheets import ZIP_MARK
from vulog.text.hungarian import fold
from vulog.timetable.reading.archive import DAMAGE
from vulog.timetable.reading.gtfs import read_gtfs
from vulog.timetable.reading.journeys import Contents, Skipped
from vulog.timetable.reading.matching import Matcher, remembered_matches, resembling
from vulog.timetable.reading.working import read_working
from vulog.timetable.trips import Trip
from vulog.timetable.versions.storing import Edition, store_edition

MAX_MEGABYTES = 200
Report = Callable[[int], None]


@dataclass(frozen=True)
class Proposal:
    """`matched` and `resembling` hold stops' names by place."""

    edition: Edition
    matched: dict[str, list[str]]
    unmatched: list[str]
    resembling: dict[str, list[str]]
    skipped: dict[Skipped, int]
    ignored_columns: list[str]

    @property
    def obstacle(self) -> str:
        """Why it cannot be imported, if it cannot."""
        if not self.edition.trips:
            return _("A fájl egyetlen vonata sem érinti a vonalak szolgálati helyeit.")
        last = self.edition.last_day
        if last and last < clock.local(clock.now()).date():
            return _("Ez a menetrend lejárt. Utolsó napja: %(day)s.") % {"day": last.isoformat()}
        return ""

    @property
    def passed_over(self) -> list[str]:
        words = {
            Skipped.NOT_RAIL: _("busz vagy más nem vasúti járat"),
            Skipped.ELSEWHERE: _("máshol közlekedő vonat"),
            Skipped.UNNUMBERED: _("vonatszám nélküli járat"),
            Skipped.BY_HEADWAY: _("csak követési idővel megadott járat"),
        }
        return [f"{words[why]}: {count}" for why, count in self.skipped.items()]


def import_file(path: Path, *, since: datetime | None = None) -> Record | None:
    """For every line that it has a train on. Raises `BadTable`."""
    return accept(propose(path, name=path.name), since=since)


def accept(
    proposal: Proposal,
    *,
    by: Person | None = None,
    since: datetime | None = None,
    attempt: Attempt | None = None,
) -> Record | None:
    if proposal.obstacle:
        raise BadTable.because(proposal.obstacle)
    return store_edition(proposal.edition, by=by, since=since, attempt=attempt)


def propose(
    path: Path,
    *,
    name: str,
    line: str = "",
    matches: Mapping[str, Sequence[str]] | None = None,
    code_page: str = "",
    report: Report = lambda percent: None,
) -> Proposal:
    """`matches` are all that count, by default the remembered ones. Raises `BadTable`."""
    matches = remembered_matches() if matches is None else matches
    lines = [line] if line else Line.objects.order_by("slug").values_list("slug", flat=True)
    matchers = [Matcher(slug, matches) for slug in lines]
    contents = _read(path, lambda stop: any(m.place_of(stop) for m in matchers), code_page, report)
    trips = _trips(contents, matchers)
    names = sorted(contents.stop_names, key=lambda stop: (fold(stop), stop))
    matched: dict[str, list[str]] = {}
    for matcher in matchers:
        for stop in names:
            if place := matcher.place_of(stop):
                matched.setdefault(place, []).append(stop)
    unmatched = [stop for stop in names if not any(m.place_of(stop) for m in matchers)]
    places = [place for matcher in matchers for place in matcher.places]
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    kept = {p.slug: list(matches.get(p.slug, ())) for p in places if p.line_id in trips}
    return Proposal(
        Edition(name[:200], contents.source, trips, *contents.span, contents.zone, sha256, kept),
        matched,
        unmatched,
        resembling(places, unmatched),
        dict(contents.skipped),
        contents.ignored_columns,
    )


def _trips(contents: Contents, matchers: list[Matcher]) -> dict[str, tuple[Trip, ...]]:
    trips: dict[str, list[Trip]] = {}
    for journey in contents.journeys:
        placed = {one.line: trip for one in matchers if (trip := one.trip_of(journey))}
        for line, trip in placed.items():
            trips.setdefault(line, []).append(trip)
        if not placed:
            contents.skipped[Skipped.ELSEWHERE] += 1
    return {line: tuple(found) for line, found in sorted(trips.items())}


def _read(path: Path, is_ours: Callable[[str], bool], code_page: str, report: Report) -> Contents:
    if path.stat().st_size > MAX_MEGABYTES * 2**20:
        cause = _("A menetrend fájlja legfeljebb %(limit)d MB lehet.")
        raise BadTable.because(cause % {"limit": MAX_MEGABYTES})
    with path.open("rb") as file:
        # One byte over the limit is enough for the reader of tables to refuse it.
        start = file.read(limits.MAX_BYTES + 1)
    if start.startswith(ZIP_MARK):
        try:
            archive = zipfile.ZipFile(path)
        except (*DAMAGE, ValueError) as error:
            raise BadTable.because(_("A ZIP-fájl sérült vagy jelszavas.")) from error
        with archive:
            if any(name.lower().endswith(".txt") for name in archive.namelist()):
                return read_gtfs(archive, is_ours, report)
    return read_working(start, code_page)
