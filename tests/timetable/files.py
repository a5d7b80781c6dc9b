"""Small feeds and tables, and a terse way to read what is planned."""

import io
import zipfile
from datetime import date, datetime

from vulog import clock
from vulog.timetable.selectors import planned_trains

LINE = "szajol-mezotur"
MONDAY = date(2026, 3, 2)
STOP_TIMES = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
TRIPS = "route_id,service_id,trip_id,trip_short_name\n"
CALENDAR = (
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
)
FEED = {
    "agency": "agency_name,agency_timezone\nMinta,Europe/Budapest\n",
    "routes": "route_id,route_type\nrail,2\nbus,3\n",
    "stops": "stop_id,stop_name\nbp,Budapest\nsz,SZAJOL\ntt,Tiszatenyo\nkp,Kétpó\nmt,Mezőtúr\n",
    "calendar": CALENDAR + "all,1,1,1,1,1,1,1,20260101,20261231\n",
    "trips": TRIPS + "rail,all,a,7441  személyvonat\nbus,all,b,17441\n",
    "stop_times": STOP_TIMES
    + "a,7:00:00,7:00:00,bp,1\na,08:10:00,08:11:00,sz,2\na,08:17:00,08:18:00,tt,3\n"
    + "a,08:26:00,08:26:00,kp,4\na,08:35:00,08:35:00,mt,5\n"
    + "b,09:00:00,09:00:00,sz,1\nb,09:50:00,09:50:00,mt,2\n",
}
HEADER = "Vonatszám;Hely;Érkezés;Indulás;Napok;Érvényes ettől;Érvényes eddig;Közlekedik még;Nem közlekedik\n"  # noqa: E501


def feed(folder="", **changed):
    """A file that is given as None is left out."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in (FEED | changed).items():
            if text is not None:
                archive.writestr(zipfile.ZipInfo(f"{folder}{name}.txt"), text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def at(time, day=MONDAY):
    return datetime.fromisoformat(f"{day} {time}").replace(tzinfo=clock.LOCAL)


def trains(day=MONDAY, line=LINE):
    return planned_trains(line, *clock.span_of_days(day, day))


def starts(day=MONDAY, line=LINE):
    return [(train.number, f"{clock.local(train.starts):%H:%M}") for train in trains(day, line)]


def times(train):
    """By place; an estimate has a tilde."""
    return {c.place: f"{'~' * c.estimated}{clock.local(c.time):%H:%M}" for c in train.calls}
