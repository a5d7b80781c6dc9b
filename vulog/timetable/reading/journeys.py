"""What every kind of file is read into, before its stops are matched to places."""

import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from vulog.text.typography import plain
from vulog.timetable.trips import Days

_NUMBER = re.compile(r"(?<![^\s(])([^\W\d]*?)([0-9]{1,6}(?:-[0-9]{1,2})?)(?=[.,:)]?(?:\s|$))")
_SEPARATORS = " .,:;/-–()"


class Skipped(StrEnum):
    """Why a trip was passed over."""

    NOT_RAIL = "not-rail"
    ELSEWHERE = "elsewhere"
    UNNUMBERED = "unnumbered"
    BY_HEADWAY = "by-headway"


@dataclass(frozen=True, slots=True)
class Stop:
    name: str
    arrival: int | None
    departure: int | None
    track: str = ""
    passes: bool = False
    estimated: bool = False


@dataclass(frozen=True, slots=True)
class Journey:
    number: str
    kind: str
    origin: str
    destination: str
    days: Days
    stops: tuple[Stop, ...]


@dataclass
class Contents:
    """`stop_names` are those of all the file's trains, ours or not."""

    source: str
    zone: str
    journeys: list[Journey]
    span: tuple[date | None, date | None]
    stop_names: set[str]
    skipped: Counter[Skipped] = field(default_factory=Counter)
    ignored_columns: list[str] = field(default_factory=list)


def number_and_kind(text: str) -> tuple[str, str]:
    """Of "7441  személyvonat" or "IC 752". The number is blank unless one is beyond doubt."""
    text = re.sub(r"(?<=[0-9]) ?sz\.", " ", " ".join(plain(text).split()))
    found = list(_NUMBER.finditer(text))
    # A service's mark, such as S60, is not a number where there is a bare one too.
    found = [one for one in found if not one[1]] or found
    if len(found) != 1:
        return "", ""
    rest = f"{text[: found[0].start(2)]} {text[found[0].end() :]}"
    return found[0][2], " ".join(rest.split()).strip(_SEPARATORS)[:60]
