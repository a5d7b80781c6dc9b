from datetime import date, timedelta

import pytest

from tests.timetable.files import LINE, MONDAY, at, starts, times, trains
from vulog.ledger.models import Record
from vulog.refusals import Invalid
from vulog.timetable.selectors import has_timetable, nearest_train, planned_trains
from vulog.timetable.trips import Call, Days, Trip, seconds
from vulog.timetable.versions.storing import store_timetable

pytestmark = pytest.mark.usefixtures("shift")
TUESDAY = date(2026, 3, 3)


def trip(number, time, way=("szajol", "mezotur"), **days):
    leaves = seconds(time)
    calls = (Call(way[0], departure=leaves), Call(way[1], arrival=leaves + 30 * 60))
    return Trip(number, calls, days=Days(**days))


def test_without_a_timetable_nothing_is_planned():
    assert not has_timetable(LINE)
    assert trains() == []
    assert nearest_train(LINE, "7210", at("08:00")) is None


def test_passing_times_follow_the_chainage_either_way():
    store_timetable(LINE, [trip("7210", "8:00"), trip("7211", "9:00", ("mezotur", "szajol"))])
    down, up = trains()
    assert (down.origin, down.destination, down.day) == ("Szajol", "Mezőtúr", MONDAY)
    assert times(down) == {
        "szajol": "08:00",
        "tiszatenyo-elagazas": "~08:02",
        "tiszatenyo": "~08:07",
        "pusztapo": "~08:15",
        "ketpo-halt": "~08:18",
        "ketpo": "~08:19",
        "csugar": "~08:22",
        "mezotur": "08:30",
    }
    assert times(up)["tiszatenyo"] == "~09:23"


def test_a_window_holds_the_trains_that_are_on_the_line_or_at_the_place():
    store_timetable(LINE, [trip("7210", "8:00"), trip("7212", "8:20")])
    window = (LINE, at("08:15"), at("08:25"))
    assert [train.number for train in planned_trains(*window)] == ["7210", "7212"]
    assert [train.number for train in planned_trains(*window, place="szajol")] == ["7212"]


def test_the_nearest_train_of_a_number_may_be_yesterdays():
    store_timetable(LINE, [trip("7210", "23:50")])
    assert nearest_train(LINE, "7210", at("01:00", TUESDAY)).day == MONDAY
    assert nearest_train(LINE, "7210", at("20:00", TUESDAY)).day == TUESDAY
    assert nearest_train(LINE, "7210", at("12:00"), within=timedelta(hours=1)) is None


def test_a_week_of_trains_takes_one_query(django_assert_num_queries):
    store_timetable(LINE, [trip(str(7200 + n), f"8:{n:02}") for n in range(50)])
    trains()
    with django_assert_num_queries(1):
        assert len(planned_trains(LINE, at("00:00"), at("00:00") + timedelta(days=7))) == 350


def test_a_new_version_leaves_the_past_and_neither_loses_nor_doubles_a_train(shift):
    old = {"1": "7:00", "2": "9:55", "3": "10:10", "4": "12:00", "5": "13:00"}
    new = {"2": "10:15", "3": "9:50", "4": "12:30", "6": "8:00", "7": "14:00"}
    store_timetable(LINE, [trip(*one) for one in old.items()])
    shift.at("10:00", swept=False)
    record = store_timetable(LINE, [trip(*one) for one in new.items()])
    assert starts() == [
        ("1", "07:00"),
        ("2", "09:55"),
        ("3", "10:10"),
        ("4", "12:30"),
        ("7", "14:00"),
    ]
    assert [number for number, _time in starts(TUESDAY)] == ["6", "3", "2", "4", "7"]
    assert "2. változat, 5 vonat" in record.text


def test_a_version_for_later_waits_for_its_first_day_and_can_itself_be_replaced():
    june = date(2026, 6, 1)
    store_timetable(LINE, [trip("1", "8:00")])
    store_timetable(LINE, [trip("2", "8:00", first=june)])
    assert (starts(date(2026, 5, 31)), starts(june)) == ([("1", "08:00")], [("2", "08:00")])
    store_timetable(LINE, [trip("3", "8:00", first=TUESDAY)])
    assert [starts(day)[0][0] for day in (MONDAY, TUESDAY, june)] == ["1", "3", "3"]


@pytest.mark.parametrize("order", [("gtfs", "working"), ("working", "gtfs")])
def test_a_working_timetable_adds_to_a_feed_and_overrules_it(order):
    given = {
        "gtfs": [trip("7210", "8:00"), trip("7212", "9:00")],
        "working": [trip("7210", "8:02"), trip("45200", "10:00")],
    }
    for source in order:
        store_timetable(LINE, given[source], source=source)
    assert starts() == [("7210", "08:02"), ("7212", "09:00"), ("45200", "10:00")]


def test_the_same_timetable_again_makes_no_version():
    store_timetable(LINE, [trip("7210", "8:00")])
    assert store_timetable(LINE, [trip("7210", "8:00")]) is None
    assert Record.objects.filter(kind="timetable-imported").count() == 1


def test_a_place_of_another_line_is_refused():
    with pytest.raises(Invalid, match="7210"):
        store_timetable(LINE, [trip("7210", "8:00", ("szajol", "verpelet"))])
    assert not has_timetable(LINE)
