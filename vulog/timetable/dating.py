"""Which trains run on a service day, and when, given all the versions that may bear on it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from vulog.timetable.models import Source, Timetable
from vulog.timetable.planned import PlannedCall, PlannedTrain
from vulog.timetable.trips import Trip, unpack

ByNumber = dict[str, list[PlannedTrain]]


@dataclass(frozen=True)
class Version:
    """All of a `Timetable` that decides its trains, so it is safe to cache by."""

    version: int
    source: str
    zone: str
    since: datetime
    first_day: date | None
    digest: str


@lru_cache(maxsize=32)
def trains_on(day: date, versions: tuple[Version, ...]) -> tuple[PlannedTrain, ...]:
    """`versions` come oldest first."""
    shown: ByNumber = {}
    by_source: dict[str, ByNumber] = {source: {} for source in Source.values}
    for version in versions:
        if day >= (version.first_day or day):
            own = by_source[version.source]
            by_source[version.source] = _replaced(own, _dated(version, day), version.since)
            merged = {n: trains for one in by_source.values() for n, trains in one.items()}
            shown = _replaced(shown, merged, version.since)
    return tuple(train for trains in shown.values() for train in trains)


@lru_cache(maxsize=16)
def trips_of(digest: str) -> tuple[Trip, ...]:
    stored = Timetable.objects.filter(digest=digest).values_list("trips", flat=True)
    return unpack(stored[0])


def _replaced(old: ByNumber, new: ByNumber, since: datetime) -> ByNumber:
    """A train that has begun by either plan stays as it was: it is neither lost nor doubled."""
    begun = {
        number
        for plan in (old, new)
        for number, trains in plan.items()
        if any(train.starts < since for train in trains)
    }
    kept = {number: trains for number, trains in old.items() if number in begun}
    return kept | {number: trains for number, trains in new.items() if number not in begun}


def _dated(version: Version, day: date) -> ByNumber:
    trains: ByNumber = defaultdict(list)
    for trip in trips_of(version.digest):
        if day in trip.days and (train := _train(trip, version, day)) not in trains[trip.number]:
            trains[trip.number].append(train)
    return trains


def _train(trip: Trip, version: Version, day: date) -> PlannedTrain:
    zero = _zero(trip, version, day)

    def moment(count: int | None) -> datetime | None:
        return None if count is None else zero + timedelta(seconds=count)

    calls = tuple(
        PlannedCall(c.place, moment(c.arrival), moment(c.departure), c.track, c.passes, c.estimated)
        for c in trip.calls
    )
    ends = (trip.origin, trip.destination)
    return PlannedTrain(trip.number, day, trip.kind, *ends, calls, version.source, version.version)


def _zero(trip: Trip, version: Version, day: date) -> datetime:
    """What the trip's times count from. It is midnight, unless the clock changes."""
    zone = ZoneInfo(version.zone)
    if version.source == Source.GTFS:
        return datetime.combine(day, time(12), zone).astimezone(UTC) - timedelta(hours=12)
    # A working timetable starts a train by the clock on the wall; then its running times hold.
    start = timedelta(seconds=trip.calls[0].times[0])
    return (datetime.combine(day, time.min, zone) + start).astimezone(UTC) - start
