"""The one way in which a timetable is stored: whole, as a new version, with a record."""

import hashlib
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from itertools import pairwise

from django.db.models import Max, Q
from django.utils.translation import gettext as _

from vulog import clock
from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.entry import Part
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.network.administrators import require_administrator
from vulog.network.atlas import Atlas
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Invalid
from vulog.timetable.models import Source, StopMatch, Timetable
from vulog.timetable.reading.estimating import Estimator
from vulog.timetable.trips import Days, Trip, Trips, pack


@dataclass(frozen=True)
class Edition:
    """What one file gives. `trips` are by line; `matches` are stops' names by place."""

    name: str
    source: str
    trips: dict[str, Trips]
    first_day: date | None
    last_day: date | None
    zone: str = clock.LOCAL.key
    sha256: str = ""
    matches: dict[str, list[str]] = field(default_factory=dict)


class StoredVersion(Part):
    line: str
    version: int
    trains: int
    digest: str


class Imported(Part):
    """The content of a `timetable-imported` record."""

    file: str
    sha256: str
    source: str
    since: str
    first_day: date | None
    last_day: date | None
    versions: list[StoredVersion]
    matches: dict[str, list[str]]


def span_of(calendars: Iterable[Days]) -> tuple[date | None, date | None]:
    """The first and the last service day. None is an open end."""
    firsts, lasts = zip(*(days.span() for days in calendars), strict=True)
    first, last = min(firsts), max(lasts)
    return None if first == date.min else first, None if last == date.max else last


def store_timetable(
    line: str,
    trips: Iterable[Trip],
    *,
    since: datetime | None = None,
    source: str = Source.WORKING,
    name: str = "menetrend",
) -> Record | None:
    """From Python values, with passing times estimated. `since` is now by default."""
    atlas = Atlas.read(line)
    estimator = Estimator(atlas)
    whole = tuple(
        replace(
            trip,
            calls=estimator.filled(trip.calls),
            origin=trip.origin or atlas.places[trip.calls[0].place].name,
            destination=trip.destination or atlas.places[trip.calls[-1].place].name,
        )
        for trip in (_checked(trip, atlas) for trip in trips)
    )
    span = span_of([trip.days for trip in whole] or [Days()])
    return store_edition(Edition(name, source, {line: whole}, *span), since=since)


def store_edition(
    edition: Edition,
    *,
    by: Person | None = None,
    since: datetime | None = None,
    attempt: Attempt | None = None,
) -> Record | None:
    """None if every line has just this already. The locks are held for a few inserts only."""
    rows = [_row(edition, line) for line in sorted(edition.trips)]
    with ExitStack() as locks:
        for row in rows:
            locks.enter_context(line_locked(row.line_id))
        locks.enter_context(system_book_locked())
        if by:
            require_administrator(by)
        if attempt and (earlier := attempt.earlier()):
            return earlier
        if not (rows := [row for row in rows if not _is_latest(row)]):
            return None
        since = since or clock.now()
        for row in rows:
            latest = Timetable.objects.filter(line=row.line_id).aggregate(n=Max("version"))["n"]
            row.version, row.since = (latest or 0) + 1, since
        record = _record(edition, rows, by, attempt)
        for row in rows:
            _retire_before(row)
            row.record = record
            row.save()
        StopMatch.objects.filter(place__in=edition.matches).delete()
        StopMatch.objects.bulk_create(
            StopMatch(place_id=place, name=name)
            for place, names in edition.matches.items()
            for name in names
        )
    return record


def _checked(trip: Trip, atlas: Atlas) -> Trip:
    if not trip.calls or not all(call.times and call.place in atlas.places for call in trip.calls):
        raise Invalid({trip.number: _("Minden megálláshoz a vonal egy helye és egy időpont kell.")})
    if any(a > b for a, b in pairwise(time for call in trip.calls for time in call.times)):
        raise Invalid({trip.number: _("Ez az időpont korábbi az előzőnél.")})
    return trip


def _row(edition: Edition, line: str) -> Timetable:
    trips = pack(edition.trips[line])
    return Timetable(
        line_id=line,
        source=edition.source,
        name=edition.name,
        zone=edition.zone,
        first_day=edition.first_day,
        last_day=edition.last_day,
        count=len({trip.number for trip in edition.trips[line]}),
        trips=trips,
        digest=hashlib.sha256(trips.encode()).hexdigest(),
    )


def _is_latest(row: Timetable) -> bool:
    latest = Timetable.objects.filter(line=row.line_id, source=row.source, replaced_at=None)
    return latest.filter(digest=row.digest, zone=row.zone, first_day=row.first_day).exists()


def _retire_before(row: Timetable) -> None:
    begins = row.since
    if row.first_day:
        begins = max(begins, clock.span_of_days(row.first_day, row.first_day)[0])
    earlier = Timetable.objects.filter(line=row.line_id, source=row.source)
    earlier.filter(Q(replaced_at=None) | Q(replaced_at__gt=begins)).update(replaced_at=begins)


def _record(
    edition: Edition, rows: list[Timetable], by: Person | None, attempt: Attempt | None
) -> Record:
    content = Imported(
        file=edition.name,
        sha256=edition.sha256,
        source=edition.source,
        since=clock.stamp(rows[0].since),
        first_day=edition.first_day,
        last_day=edition.last_day,
        versions=[
            StoredVersion(
                line=row.line_id, version=row.version, trains=row.count, digest=row.digest
            )
            for row in rows
        ],
        matches={place: names for place, names in edition.matches.items() if names},
    )
    lines = "; ".join(f"{r.line.name}: {r.version}. változat, {r.count} vonat" for r in rows)
    return append(
        post=None,
        book=BookKind.SYSTEM,
        kind="timetable-imported",
        author=by,
        text=f"Menetrend betöltve ({edition.name}). {lines}.",
        content=content.as_stored(),
        attempt=attempt,
    )
