"""Dates as spreadsheets save them, and as Hungarian paperwork spells them."""

import re
from datetime import date

from vulog.clock.typed_times import read_date
from vulog.text.hungarian import fold

_ROMAN_MONTHS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
_ROMAN = re.compile(rf"\b(?:{'|'.join(_ROMAN_MONTHS)})\b")
_WEEKDAYS = "hetfo|kedd|szerda|csutortok|pentek|szombat|vasarnap"
# A midnight; the weekday of a spreadsheet's long date; the endings of "2-án" and "2-ig".
_TAIL = re.compile(rf"(?:[ t]+0?0:00(?::00(?:\.0+)?)?|,? (?:{_WEEKDAYS})|-j?(?:[ae]n|[ae]?ig))$")


def read_day(cell: str) -> date:
    """Raises `ValueError` with a message."""
    text = _TAIL.sub("", fold(" ".join(cell.split())))
    return read_date(_ROMAN.sub(lambda month: str(_ROMAN_MONTHS.index(month[0]) + 1), text))
