"""What the rest of vulog asks of the timetable. Each answer is empty where there is none."""

from collections.abc import Iterator
from dataclasses import fields
from datetime import datetime, timedelta

from django.db.models import Q

from vulog import clock
from vulog.timetable.dating import Version, trains_on
from vulog.timetable.models import Timetable
from vulog.timetable.planned import PlannedTrain
from vulog.timetable.trips import LONGEST_DAYS

# A day more than the longest trip, for a feed of another time zone.
_REACH = timedelta(days=LONGEST_DAYS + 1)


def has_timetable(line: str) -> bool:
    return Timetable.objects.filter(line=line).exists()


def planned_trains(
    line: str, start: datetime, end: datetime, *, place: str = ""
) -> list[PlannedTrain]:
    """Those on the line, or at the place, from `start` up to but without `end`, in that order."""
    found = []
    for train in _around(line, start, end):
        calls = [call for call in train.calls if place in ("", call.place)]
        if calls and calls[0].first < end and calls[-1].time >= start:
            found.append((calls[0].first, train))
    return [train for _first, train in sorted(found, key=lambda one: (one[0], one[1].number))]


def nearest_train(
    line: str, number: str, moment: datetime, *, within: timedelta = timedelta(hours=12)
) -> PlannedTrain | None:
    near = planned_trains(line, moment - within, moment + within)
    return min(
        (train for train in near if train.number == number),
        key=lambda train: max(train.starts - moment, moment - train.ends),
        default=None,
    )


def _around(line: str, start: datetime, end: datetime) -> Iterator[PlannedTrain]:
    in_force = Q(replaced_at=None) | Q(replaced_at__gt=start - _REACH)
    rows = Timetable.objects.filter(in_force, line=line, since__lt=end).order_by("version")
    versions = tuple(Version(*row) for row in rows.values_list(*(f.name for f in fields(Version))))
    day, last = clock.local(start - _REACH).date(), clock.local(end).date() + timedelta(days=1)
    while versions and day <= last:
        yield from trains_on(day, versions)
        day += timedelta(days=1)
