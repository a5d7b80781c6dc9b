"""A working timetable in CSV or XLSX: a row for each train at each place, in running order."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import TypeVar

from django.utils.translation import gettext as _

from vulog import clock
from vulog.tables.dates import read_day, read_near_day, split_dated_time
from vulog.tables.limits import MAX_PROBLEMS, MAX_SHEET_ROWS
from vulog.tables.problems import BadTable, Problem
from vulog.tables.reading import Column, Row, read_table
from vulog.text.hungarian import fold, squeeze
from vulog.timetable.models import Source
from vulog.timetable.reading.journeys import Contents, Journey, Stop, number_and_kind
from vulog.timetable.reading.running_days import read_dates, read_weekdays, share_a_day
from vulog.timetable.trips import DAY, LONGEST_DAYS, Days, seconds
from vulog.timetable.versions.storing import span_of

COLUMNS = (
    Column("train", "Vonatszám", ("vonat", "number"), required=True),
    Column("kind", "Vonatnem"),
    Column("origin", "Honnan"),
    Column("destination", "Hova", ("hová",)),
    Column("place", "Szolgálati hely", ("hely", "állomás", "stop", "station"), required=True),
    Column("arrival", "Érkezés", ("érk", "érkezik"), is_time=True),
    Column("departure", "Indulás", ("ind", "indul", "indulás/áthaladás"), is_time=True),
    Column("passing", "Áthaladás", ("áth", "áthalad"), is_time=True),
    Column("track", "Vágány"),
    Column("days", "Napok", ("közlekedik",)),
    Column("valid_from", "Érvényes ettől", ("első nap",)),
    Column("valid_until", "Érvényes eddig", ("utolsó nap", "valid_to")),
    Column("also_on", "Közlekedik még"),
    Column("not_on", "Nem közlekedik"),
)
_HEADINGS = {column.name: column.heading for column in COLUMNS}
_TIMES = ("arrival", "departure", "passing")
_LONGEST = {"kind": 60, "origin": 200, "destination": 200, "place": 200, "track": 20}
_CALENDAR = ("days", "valid_from", "valid_until", "also_on", "not_on")
# A spreadsheet's cell of 24:10 may come as ten past midnight on the first day of its calendar.
_SPREADSHEET_DAYS = {"1899-12-30": 0, "1899-12-31": 1, "1900-01-01": 1, "1900-01-02": 2}
Value = TypeVar("Value")


@dataclass
class _Train:
    number: str
    kind: str
    rows: list[Row] = field(default_factory=list)

    def cell(self, name: str) -> str:
        return next((row.cells[name] for row in self.rows if row.cells[name]), "")


def read_working(content: bytes, code_page: str = "") -> Contents:
    """Raises `BadTable`, with the first problem of each train."""
    rows = read_table(content, COLUMNS, max_rows=MAX_SHEET_ROWS, code_page=code_page)
    if rows[0].header.positions.keys().isdisjoint(_TIMES):
        headings = f"{_HEADINGS['arrival']}, {_HEADINGS['departure']}"
        raise BadTable([rows[0].header.lacking(headings, [rows[0].number])])
    problems = list(_overlong(rows))
    by_number: dict[str, list[Journey]] = {}
    for train in _trains(rows, problems):
        try:
            journey, others = _journey(train), by_number.setdefault(train.number, [])
            if any(share_a_day(journey.days, other.days) for other in others):
                cause = _("Ez a vonat feljebb már szerepel, és van közös napjuk.")
                raise _bad(cause, train.rows[0], "train")
            others.append(journey)
        except BadTable as bad:
            problems += bad.problems
    if problems:
        raise BadTable(sorted(problems, key=lambda problem: problem.row)[:MAX_PROBLEMS])
    journeys = [journey for same in by_number.values() for journey in same]
    return Contents(
        Source.WORKING,
        clock.LOCAL.key,
        journeys,
        span_of(journey.days for journey in journeys),
        {stop.name for journey in journeys for stop in journey.stops},
        ignored_columns=sorted({heading for row in rows for heading in row.others}),
    )


def _overlong(rows: list[Row]) -> Iterator[Problem]:
    cause = _("Egy cella túl hosszú: több mint %(limit)d karakter.")
    for row in rows:
        for name, limit in _LONGEST.items():
            if len(row.cells[name]) > limit:
                yield Problem(cause % {"limit": limit}, row.number, _HEADINGS[name])


def _trains(rows: list[Row], problems: list[Problem]) -> list[_Train]:
    """A blank number continues the row above. Other days begin another train of that number."""
    trains: list[_Train] = []
    latest: dict[str, _Train] = {}
    label = ""
    for row in rows:
        label = row.cells["train"] or label
        number, kind = number_and_kind(label)
        if not number:
            cause = _("A vonatszámot így írja: 7210 vagy 55902-1.")
            problems.append(Problem(cause, row.number, _HEADINGS["train"]))
            continue
        train = latest.get(number)
        if not train or any(row.cells[n] not in ("", train.rows[0].cells[n]) for n in _CALENDAR):
            trains.append(train := _Train(number, kind))
        latest[number] = train
        train.rows.append(row)
    return trains


def _journey(train: _Train) -> Journey:
    origin = train.cell("origin") or train.rows[0].cells["place"]
    destination = train.cell("destination") or train.rows[-1].cells["place"]
    stops = tuple(_stops(train.rows, origin, destination))
    kind = train.cell("kind") or train.kind
    return Journey(train.number, kind, origin, destination, _days(train.rows[0]), stops)


def _days(row: Row) -> Days:
    first, last = _read(_first_day, row, "valid_from"), _read(read_day, row, "valid_until")
    if first and last and last < first:
        raise _bad(_("Az utolsó nap korábbi az elsőnél."), row, "valid_until")
    added, removed = (_read(read_dates, row, name) or () for name in ("also_on", "not_on"))
    only_listed = added and not (first or last)
    weekdays = _read(read_weekdays, row, "days") or (() if only_listed else Days().weekdays)
    return Days(first, last, weekdays, added, removed)


def _first_day(cell: str) -> date:
    """Long ago means "already", and a last day far ahead "until further notice"."""
    day = read_day(cell)
    return day if day <= clock.local(clock.now()).date() else read_near_day(cell)


def _stops(rows: list[Row], origin: str, destination: str) -> Iterator[Stop]:
    latest = 0
    for row in rows:
        if not (name := row.cells["place"]):
            raise _bad(_("Írja be a szolgálati hely nevét."), row, "place")
        times = {}
        for column in _TIMES:
            if (time := _read(_time, row, column)) is not None:
                latest = times[column] = _after(latest, time, row, column)
        if not times or ("passing" in times and len(times) > 1):
            raise _bad(_("Érkezést és indulást, vagy csak áthaladást írjon."), row, "departure")
        first = min(times.values())
        starts = row is rows[0] and squeeze(name) == squeeze(origin) and [*times] == ["departure"]
        ends = row is rows[-1] and [*times] == ["arrival"] and squeeze(name) == squeeze(destination)
        passes = "arrival" not in times and not starts
        track = row.cells["track"]
        yield Stop(name, None if starts else first, None if ends else latest, track, passes)


def _time(cell: str) -> int:
    day, _space, rest = cell.partition(" ")
    if day in _SPREADSHEET_DAYS:
        return _SPREADSHEET_DAYS[day] * DAY + seconds(rest)
    # Its date is only where the spreadsheet kept the time: the train's days have their columns.
    _date, cell = split_dated_time(cell)
    # Not 8.1, which may be what a spreadsheet has left of 8.10.
    if typed := re.fullmatch(r"([0-9]{1,2})[., ]?([0-9]{2})", cell):
        with suppress(ValueError):
            return seconds(f"{typed[1]}:{typed[2]}")
    return seconds(cell)


def _after(latest: int, time: int, row: Row, column: str) -> int:
    """A clock that goes back by more than half a day has passed midnight."""
    while latest - time > DAY // 2:
        time += DAY
    if not latest <= time < LONGEST_DAYS * DAY:
        raise _bad(_("Ez az időpont korábbi az előzőnél."), row, column)
    return time


def _read(reader: Callable[[str], Value], row: Row, column: str) -> Value | None:
    try:
        return reader(row.cells[column]) if fold(row.cells[column]).strip("-") else None
    except ValueError as error:
        raise _bad(str(error), row, column) from error


def _bad(cause: str, row: Row, column: str) -> BadTable:
    return BadTable.because(cause, row.number, _HEADINGS[column])
