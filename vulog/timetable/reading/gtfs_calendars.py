"""`calendar.txt` and `calendar_dates.txt`, either of which may stand alone."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from functools import lru_cache

from django.utils.translation import gettext as _

from vulog.clock.typed_times import read_date
from vulog.timetable.reading.archive import Archive, bad
from vulog.timetable.trips import Days

CALENDAR, EXCEPTIONS = "calendar.txt", "calendar_dates.txt"
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
ADDED, REMOVED = "1", "2"

_read_date = lru_cache(maxsize=2048)(read_date)


def read_calendars(archive: Archive, services: set[str]) -> dict[str, Days]:
    calendars = _weekly(archive, services)
    exceptions: dict[str, dict[str, list[date]]] = defaultdict(lambda: {ADDED: [], REMOVED: []})
    columns = ("service_id", "date", "exception_type")
    for row, (service, day, kind) in archive.rows(EXCEPTIONS, columns):
        if service in services:
            if kind not in (ADDED, REMOVED):
                raise bad(EXCEPTIONS, _("Itt 1 vagy 2 állhat."), row, "exception_type")
            exceptions[service][kind].append(_day(day, EXCEPTIONS, row, "date"))
    for service, days in exceptions.items():
        calendars[service] = replace(
            calendars.get(service, Days(weekdays=())),
            added=tuple(sorted(set(days[ADDED]))),
            removed=tuple(sorted(set(days[REMOVED]))),
        )
    return calendars


def _weekly(archive: Archive, services: set[str]) -> dict[str, Days]:
    calendars = {}
    columns = ("service_id", "start_date", "end_date", *WEEKDAYS)
    for row, (service, start, end, *flags) in archive.rows(CALENDAR, columns):
        if service not in services:
            continue
        if service in calendars:
            raise bad(CALENDAR, _("Ez az azonosító kétszer szerepel."), row, "service_id")
        for weekday, flag in zip(WEEKDAYS, flags, strict=True):
            if flag not in ("0", "1"):
                raise bad(CALENDAR, _("Itt 0 vagy 1 állhat."), row, weekday)
        first, last = _day(start, CALENDAR, row, "start_date"), _day(end, CALENDAR, row, "end_date")
        if last < first:
            raise bad(CALENDAR, _("Az utolsó nap korábbi az elsőnél."), row, "end_date")
        calendars[service] = Days(first, last, tuple(n for n in range(7) if flags[n] == "1"))
    return calendars


def _day(text: str, file: str, row: int, column: str) -> date:
    try:
        return _read_date(text)
    except ValueError as error:
        cause = _("„%(text)s” nem dátum. Így írja: 20260302.") % {"text": text[:40]}
        raise bad(file, cause, row, column) from error
