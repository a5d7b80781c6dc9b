"""What the main line's duties take from the books, and leave in the live state."""

import pytest

from tests.support.shifts import findings, void, write
from vulog.logbook.guards.running import Stopped
from vulog.logbook.state.line_state import LineState
from vulog.refusals import Invalid


def state():
    return LineState("szajol-mezotur")


def open_kinds():
    return sorted(item.kind for item in state().items())


def test_a_train_number_and_a_time_are_a_whole_expected_departure(shift):
    shift.begin("szajol")
    record = write("szajol", "expected-departure", train="7210", departure="0625", examples=False)
    assert record.text == "A 7210 sz. vonat előreláthatóan 6 óra 25 perckor indul."


def test_the_drivers_number_goes_on_with_the_request_and_the_grant_answers_who_asked(shift):
    shift.begin("szajol", "martfu")
    write("szajol", "driver-check-in", train="37312", phone="06 30 000 0007")
    typed = {"train": "37312", "examples": False}
    request = write("szajol", "line-request", departure="0620", partners=["martfu"], **typed)
    assert request.values["phone"] == "+36 30 000 0007"
    assert write("szajol", "line-grant", **typed).content["partners"] == ["martfu"]
    notice = write("szajol", "expected-departure", **typed)
    assert notice.values["departure"] == request.values["departure"]


def test_yesterdays_departure_is_not_offered_for_todays_train(shift):
    shift.begin("szajol")
    write("szajol", "expected-departure", train="7210", departure="0625")
    shift.at("+1440")
    with pytest.raises(Invalid) as refusal:
        write("szajol", "expected-departure", train="7210", examples=False)
    assert list(refusal.value.errors) == ["departure"]


def test_yesterdays_arrival_does_not_hide_todays_approaching_train(shift):
    shift.begin("szajol")
    write("szajol", "line-grant", train="7211")
    write("szajol", "train-time", train="7211")
    shift.at("+1440")
    write("szajol", "expected-departure", train="7211", departure="+5")
    with pytest.raises(Stopped, match="7211"):
        write("szajol", "shunting-permit", beyond_limit="martfu", consent="szolgálattevő")


def test_no_train_stays_on_the_line_for_want_of_an_entry(shift):
    shift.begin("szajol", "tiszatenyo")
    write("szajol", "line-grant", train="7211")
    write("szajol", "expected-departure", train="7211")
    write("tiszatenyo", "train-time", train="7211", event="arrival")
    write("szajol", "arrival-report", train="7211")
    write("tiszatenyo", "train-time", train="7213", event="departure")
    shift.at("+46")
    assert state().trains_on_line == []


def test_ending_a_work_lifts_its_own_speed_restriction_alone(shift):
    shift.begin("szajol")
    write("szajol", "work-permit", place="tiszatenyo", speed=20)
    write("szajol", "work-permit", section="delta", chainage_from="3+00", speed=40)
    write("szajol", "work-end", place="tiszatenyo")
    assert [item.values["speed"] for item in state().items("speed-restriction")] == [40]


def test_scotches_are_out_from_the_securing_to_the_release(shift):
    shift.begin("szajol")
    write("szajol", "vehicles-secured", asset="3, 4")
    assert sorted(state().custody) == ["tiszatenyo-scotch-3", "tiszatenyo-scotch-4"]
    with pytest.raises(Invalid, match="már ki van adva"):
        write("szajol", "vehicles-secured", track="I", asset="4")
    write("szajol", "vehicles-released", examples=False)
    assert (state().custody, open_kinds()) == ({}, [])


def test_securing_one_trains_wagon_does_not_release_another_train(shift):
    shift.begin("szajol")
    for train in ("45310", "45312"):
        write("szajol", "shunting-end", train=train, vehicles_left=True)
        write("szajol", "ready-report", train=train)
    write("szajol", "vehicles-secured", train="45310")
    write("szajol", "oral-order", train="45310", purpose="departure")
    with pytest.raises(Stopped, match="biztosítását"):
        write("szajol", "oral-order", train="45312", purpose="departure")


def test_a_voided_clamp_no_longer_frees_the_point(shift):
    shift.begin("szajol")
    write("szajol", "fault", asset="tiszatenyo-point-3", kind="point-detection")
    void(write("szajol", "point-clamped", point="3"))
    with pytest.raises(Stopped, match=r"3\. sz\. váltó"):
        write("szajol", "shunting-permit")


def test_a_permit_that_only_the_jelenletes_has_logged_permits_nothing(shift):
    shift.begin("szajol", "tiszatenyo")
    write("tiszatenyo", "possession-permit")
    with pytest.raises(Stopped):
        write("tiszatenyo", "possession-begin")
    write("szajol", "possession-permit")
    write("tiszatenyo", "possession-begin")
    assert open_kinds() == ["possession"]


def test_a_misheard_point_position_is_a_mismatch_on_both_desks(shift):
    shift.begin("szajol", "tiszatenyo")
    write("tiszatenyo", "point-clamped", point="14", position="diverging")
    write("szajol", "point-clamped", point="14", position="straight")
    assert sorted(findings()) == [
        ("mismatch", "szajol", "point-clamped", True),
        ("mismatch", "tiszatenyo", "point-clamped", True),
    ]
