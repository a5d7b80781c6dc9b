"""Dates as spreadsheets save them, and as Hungarian paperwork spells them."""

import re
from datetime import date

from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import read_date
from vulog.text.hungarian import fold

_ROMAN_MONTHS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
_ROMAN = re.compile(rf"\b(?:{'|'.join(_ROMAN_MONTHS)})\b")
_WEEKDAYS = "hetfo|kedd|szerda|csutortok|pentek|szombat|vasarnap"
# A midnight; the weekday of a spreadsheet's long date; the endings of "2-án" and "2-ig".
_TAIL = re.compile(rf"(?:[ t]+0?0:00(?::00(?:\.0+)?)?|,? (?:{_WEEKDAYS})|-j?(?:[ae]n|[ae]?ig))$")
_PLAUSIBLE_YEARS = 10
_DATED_TIME = re.compile(r"([0-9]{4}[./ -].*[0-9.])(?:T|,? +)([0-9]{1,2}:[0-9]{2}.*)")


def read_day(cell: str) -> date:
    """Raises `ValueError` with a message."""
    text = _TAIL.sub("", fold(" ".join(cell.split())))
    return read_date(_ROMAN.sub(lambda month: str(_ROMAN_MONTHS.index(month[0]) + 1), text))


def read_near_day(cell: str) -> date:
    """As `read_day`, but 2062 is taken for a slip."""
    day = read_day(cell)
    if abs(day.year - clock.local(clock.now()).year) > _PLAUSIBLE_YEARS:
        raise ValueError(wrong_year(day))
    return day


def wrong_year(day: date) -> str:
    return _("Az évszám (%(year)d) elírásnak látszik.") % {"year": day.year}


def split_dated_time(cell: str) -> tuple[str, str]:
    """The date and the time of "2026. 03. 02. 16:10". Any other text is all time."""
    found = _DATED_TIME.fullmatch(cell) if len(cell) < 60 else None
    return (found[1], found[2]) if found else ("", cell)
