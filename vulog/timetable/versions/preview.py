"""What a proposal would change on each line, in words for the page and the command."""

from dataclasses import dataclass

from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from vulog.clock.typed_times import show_date
from vulog.network.models import Line, Place
from vulog.timetable.dating import trips_of
from vulog.timetable.models import Timetable
from vulog.timetable.trips import Days, Trip
from vulog.timetable.versions.storing import Edition

SHOWN_TRIPS = 300


@dataclass(frozen=True)
class ShownCall:
    place: str
    time: str
    estimated: bool


@dataclass(frozen=True)
class ShownTrip:
    trip: Trip
    days: str
    calls: list[ShownCall]


@dataclass(frozen=True)
class LineChange:
    """The lists hold train numbers, compared with the latest version from the same source."""

    line: Line
    trips: tuple[Trip, ...]
    count: int
    added: list[str]
    changed: list[str]
    dropped: list[str]

    def shown(self) -> list[ShownTrip]:
        names = dict(Place.objects.filter(line=self.line).values_list("slug", "name"))
        first = sorted(self.trips, key=lambda trip: trip.calls[0].times)[:SHOWN_TRIPS]
        return [
            ShownTrip(
                trip,
                _days(trip.days),
                [ShownCall(names[c.place], _times(c.times), c.estimated) for c in trip.calls],
            )
            for trip in first
        ]


def changes_of(edition: Edition) -> list[LineChange]:
    changes = []
    for line in Line.objects.filter(slug__in=edition.trips).order_by("slug"):
        latest = Timetable.objects.filter(line=line, source=edition.source, replaced_at=None)
        digest = latest.values_list("digest", flat=True).first()
        trips = edition.trips[line.slug]
        old, new = _by_number(trips_of(digest) if digest else ()), _by_number(trips)
        added, dropped = [n for n in new if n not in old], [n for n in old if n not in new]
        changed = [n for n in new if n in old and old[n] != new[n]]
        changes.append(LineChange(line, trips, len(new), added, changed, dropped))
    return changes


def _by_number(trips: tuple[Trip, ...]) -> dict[str, set[Trip]]:
    found: dict[str, set[Trip]] = {}
    for trip in sorted(trips, key=lambda trip: (len(trip.number), trip.number)):
        found.setdefault(trip.number, set()).add(trip)
    return found


def _times(times: list[int]) -> str:
    return "–".join(dict.fromkeys(f"{time // 3600:02}:{time // 60 % 60:02}" for time in times))


def _days(days: Days) -> str:
    weekdays = ", ".join(str(WEEKDAYS_ABBR[n]) for n in days.weekdays)
    parts = [_("naponta") if len(days.weekdays) == 7 else weekdays]
    if days.weekdays and (days.first or days.last):
        parts.append(f"{show_date(days.first)} – {show_date(days.last)}".strip())
    for sign, dates in (("+", days.added), ("−", days.removed)):
        if dates:
            more = f" … ({len(dates)})" if dates[2:] else ""
            parts.append(f"{sign} {', '.join(map(show_date, dates[:2]))}{more}")
    return "; ".join(filter(None, parts))
