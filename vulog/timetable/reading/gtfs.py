"""The trains of a GTFS feed that call at one of our places.

`stop_times.txt` may be in any order, so it is read twice: first to find those trains, then to
gather their rows. Nothing is kept of the others.
"""

import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import available_timezones

from django.utils.translation import gettext as _

from vulog import clock
from vulog.timetable.models import Source
from vulog.timetable.reading.archive import Archive, bad
from vulog.timetable.reading.gtfs_calendars import CALENDAR, EXCEPTIONS, read_calendars
from vulog.timetable.reading.journeys import Contents, Journey, Skipped, Stop, number_and_kind
from vulog.timetable.trips import Days, seconds
from vulog.timetable.versions.storing import span_of

STOPS, ROUTES, TRIPS, TIMES = "stops.txt", "routes.txt", "trips.txt", "stop_times.txt"
AGENCY, FREQUENCIES = "agency.txt", "frequencies.txt"
FILES = (STOPS, ROUTES, TRIPS, TIMES, AGENCY, FREQUENCIES, CALENDAR, EXCEPTIONS)
# Rail, and the extended types of rail. Replacement buses are 714.
RAIL = {2, *range(100, 118)}
# These bound the memory.
MAX_IDS = 500_000
MAX_OUR_TRIPS = 10_000
MAX_OUR_TIMES = 200_000


class _Platform(NamedTuple):
    name: str
    track: str
    ours: bool


class _Time(NamedTuple):
    sequence: int
    row: int
    stop: str
    arrival: int | None
    departure: int | None
    closed: bool
    approximate: bool


def read_gtfs(
    file: zipfile.ZipFile, is_ours: Callable[[str], bool], report: Callable[[int], None]
) -> Contents:
    """`report` is told the percentage now and then. Raises `BadTable`."""
    archive = Archive(file, FILES, lambda read: report(min(100 * read // total, 99)))
    total = sum(map(archive.size, (*FILES, TRIPS, TIMES)))
    for name in (STOPS, ROUTES, TRIPS, TIMES, *([] if EXCEPTIONS in archive else [CALENDAR])):
        if name not in archive:
            raise bad(name, _("Ez a fájl hiányzik a ZIP-ből, pedig a GTFS része."))
    return _Feed(archive, is_ours).contents()


class _Feed:
    def __init__(self, archive: Archive, is_ours: Callable[[str], bool]) -> None:
        self.archive, self.skipped = archive, Counter[Skipped]()
        self.zone = self._zone()
        self.platforms = self._platforms(is_ours)
        self.kinds = self._kinds_of_routes()

    def contents(self) -> Contents:
        ours, names, services = self._find_ours()
        calendars = read_calendars(self.archive, services)
        journeys = list(self._journeys(self._times_of(ours), calendars))
        span = span_of(calendars.values()) if calendars else (None, None)
        return Contents(Source.GTFS, self.zone, journeys, span, names, +self.skipped)

    def _zone(self) -> str:
        for row, (zone,) in self.archive.rows(AGENCY, (), ["agency_timezone"]):
            if zone and zone not in available_timezones():
                raise bad(AGENCY, _("Nincs ilyen időzóna."), row, "agency_timezone")
            return zone or clock.LOCAL.key
        return clock.LOCAL.key

    def _identified(
        self, file: str, required: Sequence[str], optional: Sequence[str] = ()
    ) -> Iterator[tuple[int, list[str]]]:
        """The rows of a file whose first column names each of them."""
        seen: set[str] = set()
        for row, cells in self.archive.rows(file, required, optional):
            if cells[0] in seen:
                raise bad(file, _("Ez az azonosító kétszer szerepel."), row, required[0])
            if len(seen) == MAX_IDS:
                raise bad(file, _("Legfeljebb %(limit)d sor lehet.") % {"limit": MAX_IDS}, row)
            seen.add(cells[0])
            yield row, cells

    def _platforms(self, is_ours: Callable[[str], bool]) -> dict[str, _Platform]:
        rows = self._identified(
            STOPS, ["stop_id", "stop_name"], ["parent_station", "platform_code"]
        )
        stops = {key: (name[:200], parent, track[:20]) for _row, (key, name, parent, track) in rows}
        platforms = {}
        for key, (own, parent, track) in stops.items():
            name = stops[parent][0] if parent in stops and not is_ours(own) else own
            platforms[key] = _Platform(name, track, is_ours(name))
        return platforms

    def _kinds_of_routes(self) -> dict[str, str | None]:
        """None for what is not rail."""
        kinds = {}
        rows = self._identified(ROUTES, ["route_id", "route_type"], ["route_short_name"])
        for row, (key, mode, name) in rows:
            kinds[key] = name[:60] if _whole(mode, ROUTES, row, "route_type") in RAIL else None
        return kinds

    def _find_ours(self) -> tuple[set[str], set[str], set[str]]:
        """Our trips; and of all trains, the names of their stops and their services."""
        by_rail, services, ours, names = {}, set(), set(), set()
        rows = self._identified(TRIPS, ["trip_id", "route_id", "service_id"])
        for row, (trip, route, service) in rows:
            if route not in self.kinds:
                raise _unknown(TRIPS, row, "route_id", route, ROUTES)
            by_rail[trip] = self.kinds[route] is not None
            if by_rail[trip]:
                services.add(service)
        for row, (trip, stop) in self.archive.rows(TIMES, ["trip_id", "stop_id"]):
            if trip not in by_rail:
                raise _unknown(TIMES, row, "trip_id", trip, TRIPS)
            if by_rail[trip]:
                if not (platform := self.platforms.get(stop)):
                    raise _unknown(TIMES, row, "stop_id", stop, STOPS)
                names.add(platform.name)
                if platform.ours:
                    ours.add(trip)
                    if len(ours) > MAX_OUR_TRIPS:
                        raise _too_many(row)
        trains = sum(by_rail.values())
        self.skipped[Skipped.NOT_RAIL] = len(by_rail) - trains
        self.skipped[Skipped.ELSEWHERE] = trains - len(ours)
        repeated = {t for _row, (t,) in self.archive.rows(FREQUENCIES, ["trip_id"]) if t in ours}
        self.skipped[Skipped.BY_HEADWAY] = len(repeated)
        return ours - repeated, names, services

    def _times_of(self, trips: set[str]) -> dict[str, list[_Time]]:
        times: dict[str, list[_Time]] = defaultdict(list)
        required = ["trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"]
        rows = self.archive.rows(TIMES, required, ["pickup_type", "drop_off_type", "timepoint"])
        for count, (row, cells) in enumerate(one for one in rows if one[1][0] in trips):
            if count == MAX_OUR_TIMES:
                raise _too_many(row)
            trip, stop, sequence, arrival, departure, pickup, drop_off, timepoint = cells
            arrives = _time(arrival or departure, row, "arrival_time")
            leaves = _time(departure or arrival, row, "departure_time")
            order, closed = _whole(sequence, TIMES, row, "stop_sequence"), pickup == drop_off == "1"
            times[trip].append(_Time(order, row, stop, arrives, leaves, closed, timepoint == "0"))
        return times

    def _journeys(
        self, times: dict[str, list[_Time]], calendars: dict[str, Days]
    ) -> Iterator[Journey]:
        rows = self.archive.rows(TRIPS, ["trip_id", "route_id", "service_id"], ["trip_short_name"])
        for row, (trip, route, service, label) in rows:
            if trip not in times:
                continue
            if service not in calendars:
                raise _unknown(TRIPS, row, "service_id", service, f"{CALENDAR}, {EXCEPTIONS}")
            stops = tuple(self._stops(_in_order(times.pop(trip))))
            number, kind = number_and_kind(label)
            if number:
                kind = kind or self.kinds[route] or ""
                yield Journey(
                    number, kind, stops[0].name, stops[-1].name, calendars[service], stops
                )
            else:
                self.skipped[Skipped.UNNUMBERED] += 1

    def _stops(self, times: list[_Time]) -> Iterator[Stop]:
        for time in times:
            name, track, _ours = self.platforms[time.stop]
            arrival = None if time is times[0] and times[1:] else time.arrival
            departure = None if time is times[-1] and times[1:] else time.departure
            passes = time.closed and arrival == departure
            yield Stop(name, arrival, departure, track, passes, time.approximate)


def _in_order(times: list[_Time]) -> list[_Time]:
    """Checked, and with the times that a feed may leave out spread evenly."""
    times.sort()
    for before, time in pairwise(times):
        if before.sequence == time.sequence:
            raise bad(TIMES, _("Ez az azonosító kétszer szerepel."), time.row, "stop_sequence")
    for end in (times[0], times[-1]):
        if end.arrival is None:
            raise bad(TIMES, _("Az első és az utolsó megálláshoz időpont kell."), end.row)
    known, latest = 0, 0
    for n, time in enumerate(times):
        if time.arrival is None or time.departure is None:
            continue
        if not latest <= time.arrival <= time.departure:
            column = "arrival_time" if time.arrival < latest else "departure_time"
            raise bad(TIMES, _("Ez az időpont korábbi az előzőnél."), time.row, column)
        for gap in range(known + 1, n):
            guess = latest + (time.arrival - latest) * (gap - known) // (n - known)
            times[gap] = times[gap]._replace(arrival=guess, departure=guess, approximate=True)
        known, latest = n, time.departure
    return times


def _time(text: str, row: int, column: str) -> int | None:
    try:
        return seconds(text) if text else None
    except ValueError as error:
        raise bad(TIMES, str(error), row, column) from error


def _whole(text: str, file: str, row: int, column: str) -> int:
    if not (text.isdecimal() and len(text) < 19):
        raise bad(file, _("„%(text)s” nem egész szám.") % {"text": text[:40]}, row, column)
    return int(text)


def _unknown(file: str, row: int, column: str, key: str, home: str) -> Exception:
    cause = _("„%(text)s” nem szerepel itt: %(file)s.") % {"text": key[:60], "file": home}
    return bad(file, cause, row, column)


def _too_many(row: int) -> Exception:
    cause = _("Túl sok járat érinti a vonalakat. Töltse be vonalanként, vagy rövidebb időszakra.")
    return bad(TIMES, cause, row)
