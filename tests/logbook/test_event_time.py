"""An entry is judged as things stood at its event."""

import pytest

from tests.logbook.test_handover import handed_over
from tests.support.shifts import correct, findings, write
from vulog.logbook.guards.running import Stopped
from vulog.logbook.state.line_state import LineState
from vulog.logbook.submission import Transcription
from vulog.refusals import Invalid


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("also")


def warned(record):
    return [warning.guard for warning in record.entry.warnings]


def test_a_permit_does_not_pass_on_a_check_in_from_after_it(shift):
    shift.begin("kal-kapolna")
    shift.at("09:00")
    write("kal-kapolna", "driver-check-in")
    with pytest.raises(Stopped) as stopped:
        write("kal-kapolna", "departure-permit", occurred_at="08:00")
    assert "checked-in" in [violation.guard for violation in stopped.value.violations]


def test_a_late_permit_is_stopped_by_work_that_has_ended_since(shift):
    write("also", "work-permit")
    shift.at("06:30")
    write("also", "work-end")
    with pytest.raises(Stopped):
        write("also", "departure-permit", occurred_at="06:20")
    assert write("also", "departure-permit", occurred_at="06:30").entry.breaches == ()


def test_backdating_a_permit_to_before_work_that_goes_on_raises_a_breach(shift):
    shift.at("06:30")
    write("also", "work-permit")
    write("also", "departure-permit", occurred_at="06:29")
    assert findings() == [("rule-breach", "also", "departure-permit", True)]


def test_a_return_does_not_close_a_custody_that_began_after_it(shift):
    shift.at("08:00")
    write("also", "key-issue")
    returned = write("also", "key-return", occurred_at="06:40")
    assert warned(returned) == ["before-its-cause"]
    assert list(LineState("test-line").custody) == ["test-key-1"]

    assert warned(correct(returned, occurred_at="08:00")) == []
    assert LineState("test-line").custody == {}


def test_an_end_does_not_close_work_that_began_after_it(shift):
    shift.at("08:00")
    permit = write("also", "work-permit")
    with pytest.raises(Invalid, match="nem lehet korábbi"):
        write("also", "work-end", item=permit.ref, occurred_at="07:00")
    assert warned(write("also", "work-end", place="kozepso", occurred_at="07:00")) == [
        "before-its-cause"
    ]
    assert len(LineState("test-line").items()) == 1


def test_an_opening_cannot_be_moved_past_its_closing(shift):
    issue = write("also", "key-issue")
    shift.at("07:00")
    write("also", "key-return", occurred_at="06:30")
    with pytest.raises(Invalid, match="korábban lezárták"):
        correct(issue, occurred_at="06:45")


def test_an_end_that_was_logged_twice_says_so(shift):
    write("also", "work-permit")
    shift.at("06:30")
    write("also", "work-end")
    assert warned(write("also", "work-end", occurred_at="06:20")) == ["closed-since"]


def test_an_arrival_timed_before_its_permit_is_warned_of_and_frees_nothing(shift):
    shift.at("08:00")
    permit = write("also", "departure-permit")
    arrival = write("also", "arrival-report", place="kozepso", occurred_at="07:50")
    assert [(w.guard, w.conflict) for w in arrival.entry.warnings] == [
        ("before-its-cause", permit.ref)
    ]
    assert [train.status for train in LineState("test-line").trains_on_line] == ["moving"]


def test_an_entry_timed_before_its_authors_shift_is_marked_unless_it_is_from_paper(shift):
    shift.at("08:00")
    handed_over()
    shift.at("08:30")
    assert warned(write("also", "note", occurred_at="07:59")) == ["outside-shift"]
    assert warned(in_time := write("also", "note", occurred_at="08:00")) == []
    assert warned(correct(in_time, occurred_at="07:00")) == ["outside-shift"]
    assert (
        warned(write("also", "note", occurred_at="07:00", transcription=Transcription("x"))) == []
    )
