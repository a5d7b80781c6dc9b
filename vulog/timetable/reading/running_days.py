"""A train's days as a working timetable writes them."""

import re
from datetime import date, timedelta

from django.utils.translation import gettext as _

from vulog import clock
from vulog.tables.dates import read_near_day
from vulog.text.hungarian import fold
from vulog.timetable.trips import Days

_NAMES = (
    "1 h hetfo mon",
    "2 k kedd tue",
    "3 sze szerda wed",
    "4 cs csutortok thu",
    "5 p pentek fri",
    "6 szo szombat sat",
    "7 v vasarnap sun",
)
_WEEKDAYS = {name: n for n, names in enumerate(_NAMES) for name in names.split()}
_DAILY = ("", "naponta", "minden nap", "mindennap", "daily")


def read_weekdays(cell: str) -> tuple[int, ...]:
    """Of "H-P", "Szo, V" or "135". Raises `ValueError` with a message."""
    text = re.sub(r"\s*-\s*", "-", fold(cell))
    if text in _DAILY:
        return Days().weekdays
    days: set[int] = set()
    for part in re.split(r"[\s,;.]+|(?<=[0-9])(?=[0-9])", text.strip(" ,;.")):
        ends = part.split("-", 1)
        if not all(end in _WEEKDAYS for end in ends):
            cause = _("„%(text)s” nem a hét napjai. Így írja: H-P, vagy Szo, V, vagy 135.")
            raise ValueError(cause % {"text": cell[:40]})
        first, last = _WEEKDAYS[ends[0]], _WEEKDAYS[ends[-1]]
        days |= {(first + n) % 7 for n in range((last - first) % 7 + 1)}
    return tuple(sorted(days))


def read_dates(cell: str) -> tuple[date, ...]:
    return tuple(
        sorted({read_near_day(part) for part in re.split(r"[,;\n]", cell) if part.strip()})
    )


def share_a_day(one: Days, other: Days) -> bool:
    first = max(filter(None, (one.first, other.first)), default=clock.local(clock.now()).date())
    # Each removed date can spoil one week at most.
    weeks = 1 + len(one.removed) + len(other.removed)
    usual = (first + timedelta(days=n) for n in range(7 * weeks))
    return any(day in one and day in other for day in (*one.added, *other.added, *usual))
