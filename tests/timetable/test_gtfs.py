import tracemalloc
from datetime import date

import pytest

from tests.timetable.files import (
    CALENDAR,
    FEED,
    LINE,
    MONDAY,
    STOP_TIMES,
    TRIPS,
    at,
    feed,
    starts,
    times,
    trains,
)
from vulog import clock
from vulog.ledger.models import Record
from vulog.tables.problems import BadTable
from vulog.timetable.models import Timetable
from vulog.timetable.reading import archive, gtfs
from vulog.timetable.reading.journeys import Skipped, number_and_kind
from vulog.timetable.selectors import nearest_train
from vulog.timetable.versions.importing import propose

DATES = "service_id,date,exception_type\n"
SPRING, AUTUMN = date(2026, 3, 29), date(2026, 10, 25)
USUAL = {
    "szajol": "08:11",
    "tiszatenyo-elagazas": "~08:13",
    "tiszatenyo": "08:18",
    "pusztapo": "~08:24",
    "ketpo-halt": "08:26",
    "ketpo": "~08:27",
    "csugar": "~08:29",
    "mezotur": "08:35",
}


def running(leaves, arrives):
    return STOP_TIMES + f"a,{leaves},{leaves},sz,1\na,{arrives},{arrives},mt,2\n"


def days_of_march():
    return [day for day in range(2, 10) if trains(date(2026, 3, day))]


def test_a_train_comes_with_our_places_and_the_bus_does_not(load):
    record = load(feed())
    (train,) = trains()
    assert (train.number, train.kind) == ("7441", "személyvonat")
    assert (train.origin, train.destination) == ("Budapest", "Mezőtúr")
    assert times(train) == USUAL
    assert (train.calls[0].arrival, train.calls[-1].departure) == (at("08:10"), None)
    assert (record.book_id, record.kind) == ("system", "timetable-imported")


@pytest.mark.parametrize(
    "content",
    [
        feed(**{name: f"\ufeff{text}" for name, text in FEED.items()}),
        feed(**{name: text.replace("\n", "\r\n\r\n") for name, text in FEED.items()}),
        feed(**{name: text.replace(",", ", ") for name, text in FEED.items()}),
        feed("mappa/"),
        feed(agency=None, calendar_dates=""),
        feed(stop_times=STOP_TIMES + "\n".join(FEED["stop_times"].split("\n")[:0:-1])),
        feed(routes="route_type,route_id\n106,rail\n714,bus\n"),
        feed(
            stops="stop_id,stop_name,parent_station\nbp,Budapest\nsz,2. vágány,S\nS,Szajol\n"
            "tt,Tiszatenyő\nkp,KETPO\nmt,Mezőtúr\n"
        ),
    ],
    ids=["bom", "crlf", "spaces", "folder", "bare", "unsorted", "extended", "platforms"],
)
def test_the_same_feed_written_another_way_gives_the_same_train(load, content):
    load(content)
    assert [times(train) for train in trains()] == [USUAL]


@pytest.mark.parametrize(
    ("label", "read"),
    [
        ("7441  személyvonat", ("7441", "személyvonat")),
        ("IC 752", ("752", "IC")),
        ("IC752", ("752", "IC")),
        ("S60 7441", ("7441", "S60")),
        ("55902–1", ("55902-1", "")),
        ("7441 sz. vonat", ("7441", "vonat")),
        ("7441/7442", ("", "")),
        ("1234567", ("", "")),
        ("Tisza", ("", "")),
        ("#DIV/0!", ("", "")),
        ("7.210", ("", "")),
        ("Tisza (752)", ("752", "Tisza")),
    ],
)
def test_a_number_is_taken_from_its_label_only_when_it_is_certain(label, read):
    assert number_and_kind(label) == read


@pytest.mark.parametrize(
    ("weekly", "exceptions", "days"),
    [
        ("all,1,1,1,1,1,0,0,20260303,20260309\n", None, [3, 4, 5, 6, 9]),
        (None, "all,20260304,1\nall,20260308,1\n", [4, 8]),
        ("all,1,1,1,0,0,0,0,20260301,20260305\n", "all,20260303,2\nall,20260307,1\n", [2, 4, 7]),
    ],
)
def test_calendars_and_exceptions_hold_together_and_alone(load, weekly, exceptions, days):
    load(
        feed(
            calendar=weekly and CALENDAR + weekly, calendar_dates=exceptions and DATES + exceptions
        )
    )
    assert days_of_march() == days


def test_a_time_past_24_hours_belongs_to_the_day_before(load):
    dates = DATES + "all,20260302,1\n"
    load(feed(calendar=None, calendar_dates=dates, stop_times=running("24:50:00", "25:20:00")))
    (train,) = trains(date(2026, 3, 3))
    assert (train.day, train.starts, trains()) == (MONDAY, at("00:50", date(2026, 3, 3)), [])


@pytest.mark.parametrize(
    ("day", "leaves", "moment"),
    [
        (SPRING, "08:00:00", "2026-03-29T06:00:00Z"),
        (AUTUMN, "08:00:00", "2026-10-25T07:00:00Z"),
        (SPRING, "01:30:00", "2026-03-28T23:30:00Z"),
        (AUTUMN, "01:30:00", "2026-10-25T00:30:00Z"),
        (date(2026, 10, 24), "27:30:00", "2026-10-25T01:30:00Z"),
    ],
)
def test_when_the_clock_changes_times_count_from_noon_less_12_hours(load, day, leaves, moment):
    dates = DATES + f"all,{day:%Y%m%d},1\n"
    load(feed(calendar=None, calendar_dates=dates, stop_times=running(leaves, "28:00:00")))
    assert clock.stamp(nearest_train(LINE, "7441", at("20:00", day)).starts) == moment


def test_times_are_those_of_the_agencys_zone(load):
    load(feed(agency="agency_timezone\nEurope/London\n"))
    assert starts() == [("7441", "09:10")]


def test_a_stop_without_a_time_is_estimated(load):
    load(feed(stop_times=FEED["stop_times"].replace("08:17:00,08:18:00", ",")))
    call = trains()[0].at("tiszatenyo")
    assert (call.estimated, call.passes, call.time) == (True, False, at("08:18:30"))


@pytest.mark.parametrize(("others", "places"), [(3, 8), (4, 2)])
def test_nothing_is_estimated_for_a_train_that_may_have_gone_another_way(load, others, places):
    between = "".join(f"a,,,bp,{2 + n}\n" for n in range(others))
    load(feed(stop_times=running("8:00:00", "9:00:00").replace("mt,2", "mt,9") + between))
    assert len(trains()[0].calls) == places


def test_what_is_passed_over_is_counted(shift, saved):
    content = feed(
        trips=FEED["trips"] + "rail,all,c,\nrail,all,d,1\nrail,all,e,2\n",
        stop_times=FEED["stop_times"] + "c,9:00:00,,sz,1\nd,9:00:00,,bp,1\ne,9:00:00,,sz,1\n",
        frequencies="trip_id,headway_secs\ne,600\n",
    )
    proposal = propose(saved(content), name="a.zip")
    assert proposal.skipped == dict.fromkeys(Skipped, 1)
    assert proposal.unmatched == ["Budapest"]


def changed(name, old, new):
    return feed(**{name: FEED[name].replace(old, new)})


BAD = {
    "stop_times.txt, 4. sor, arrival_time: „8:77:00” nem": changed("stop_times", "08:17", "8:77"),
    "stop_times.txt, 4. sor, arrival_time: Ez az idő": changed("stop_times", "08:17", "08:07"),
    "stop_times.txt, 4. sor, stop_id: „xx” nem szerepel": changed("stop_times", "tt", "xx"),
    "stop_times.txt, 4. sor, stop_sequence: Ez az azon": changed("stop_times", "tt,3", "tt,2"),
    "stop_times.txt, 4. sor: A sorban több": changed("stop_times", "tt,3", "tt,3,4"),
    "stop_times.txt, 6. sor: Az első és": changed("stop_times", "08:35:00", ""),
    "stop_times.txt, 7. sor, trip_id: „b”": feed(trips=TRIPS + "rail,all,a,1\n"),
    "stop_times.txt, 1. sor: A fejlécből hiányzik: stop_id": changed("stop_times", "stop_id", "x"),
    "trips.txt, 2. sor, service_id: „all”": changed("calendar", "all", "other"),
    "trips.txt, 3. sor, trip_id: Ez az azonosító": changed("trips", ",b,", ",a,"),
    "calendar.txt, 2. sor, end_date: „20260231” nem": changed("calendar", "1231", "0231"),
    "calendar_dates.txt, 2. sor, exception_type": feed(calendar_dates=DATES + "all,20260303,3"),
    "stops.txt, 5. sor: A GTFS fájljai UTF-8": feed(stops=FEED["stops"].encode("cp1250")),
    "trips.txt, 2. sor: A GTFS fájljai UTF-8": changed("trips", "rail", "ra\0il"),
    "stops.txt, 3. sor: Egy idézőjel": changed("stops", "SZAJOL", '"SZAJOL'),
    "stops.txt, 1. sor: Ez a sor túl hosszú": feed(stops="x" * 100_000),
    "agency.txt, 2. sor, agency_timezone": changed("agency", "Budapest", "Szajol"),
    "calendar.txt: Ez a fájl hiányzik": feed(calendar=None),
    "A ZIP-fájl sérült": feed()[:-30],
    "egyetlen vonata sem": changed("routes", "rail,2", "rail,3"),
    "lejárt. Utolsó napja: 2026-02-28": changed("calendar", "1231", "0228"),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_feed_is_refused_whole_with_file_row_and_cause(load, cause):
    records = Record.objects.count()
    with pytest.raises(BadTable, match=cause):
        load(BAD[cause])
    assert (Timetable.objects.count(), Record.objects.count()) == (0, records)


def test_an_oversized_feed_is_refused_before_it_is_read(load, monkeypatch):
    monkeypatch.setattr(archive, "MAX_UNPACKED_MEGABYTES", 1)
    with pytest.raises(BadTable, match=r"stop_times\.txt: .* legfeljebb 1 MB"):
        load(feed(stop_times="x" * 2**20, stops="unreadable"))


@pytest.mark.parametrize("limit", ["MAX_OUR_TRIPS", "MAX_OUR_TIMES"])
def test_more_of_our_trains_than_memory_allows_are_refused(load, monkeypatch, limit):
    monkeypatch.setattr(gtfs, limit, 0)
    with pytest.raises(BadTable, match="Túl sok járat"):
        load(feed())


def test_other_trips_take_no_memory_and_reading_reports_its_progress(shift, saved):
    path = saved(feed(stop_times=FEED["stop_times"] + "b,09:50:00,09:50:00,mt,3\n" * 25_000))
    propose(saved(feed(), "warm-up.zip"), name="a.zip")
    reported = []
    tracemalloc.start()
    try:
        proposal = propose(path, name="a.zip", line=LINE, report=reported.append)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert (len(proposal.edition.trips[LINE]), reported) == (1, [39, 89])
    assert peak < 2 * 2**20
