"""A timetable as it is stored: trips that repeat, with times counted from their service day."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Annotated

from django.utils.translation import gettext as _
from pydantic import PlainSerializer, PlainValidator, TypeAdapter

DAY = 24 * 3600
# A trip ends within so many days of the start of its service day.
LONGEST_DAYS = 3
_TIME = re.compile(r"([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9]))?")


def seconds(text: str) -> int:
    """Of "8:10" or "25:03:30". Raises `ValueError` with a message."""
    if found := _TIME.fullmatch(text):
        count = int(found[1]) * 3600 + int(found[2]) * 60 + int(found[3] or 0)
        if count < LONGEST_DAYS * DAY:
            return count
    cause = _("„%(text)s” nem időpont. Így írja: 14:25, éjfél után 24:10, legfeljebb 71:59.")
    raise ValueError(cause % {"text": text[:40]})


@dataclass(frozen=True, slots=True)
class Days:
    """Monday is 0. `added` and `removed` hold whatever the rest says."""

    first: date | None = None
    last: date | None = None
    weekdays: tuple[int, ...] = (0, 1, 2, 3, 4, 5, 6)
    added: tuple[date, ...] = ()
    removed: tuple[date, ...] = ()

    def __contains__(self, day: date) -> bool:
        usual = (self.first or day) <= day <= (self.last or day) and day.weekday() in self.weekdays
        return (usual or day in self.added) and day not in self.removed

    def span(self) -> tuple[date, date]:
        """An open end is `date.min` or `date.max`."""
        usual = (self.first or date.min, self.last or date.max) if self.weekdays else ()
        days = (*usual, *self.added)
        return min(days, default=date.max), max(days, default=date.min)


@dataclass(frozen=True, slots=True)
class Call:
    """A train has no arrival where it starts, and no departure where it ends."""

    place: str
    arrival: int | None = None
    departure: int | None = None
    track: str = ""
    passes: bool = False
    estimated: bool = False

    @property
    def times(self) -> list[int]:
        return [time for time in (self.arrival, self.departure) if time is not None]


@dataclass(frozen=True, slots=True)
class Trip:
    number: str
    calls: tuple[Call, ...]
    kind: str = ""
    origin: str = ""
    destination: str = ""
    days: Days = Days()


_BY_DAYS = TypeAdapter(list[tuple[Days, list[Trip]]])


def pack(trips: Iterable[Trip]) -> str:
    """JSON with each calendar once: one may list hundreds of dates, for hundreds of trips."""
    groups: dict[Days, list[Trip]] = {}
    for trip in trips:
        groups.setdefault(trip.days, []).append(replace(trip, days=Days()))
    return _BY_DAYS.dump_json(list(groups.items()), exclude_defaults=True).decode()


def unpack(packed: str) -> tuple[Trip, ...]:
    groups = _BY_DAYS.validate_json(packed)
    return tuple(replace(trip, days=days) for days, trips in groups for trip in trips)


Trips = Annotated[tuple[Trip, ...], PlainSerializer(pack), PlainValidator(unpack)]
