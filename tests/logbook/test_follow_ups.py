import pytest

from tests.support.shifts import correct, findings, inspector, new_key, void, write
from vulog.watch.findings import close_finding
from vulog.watch.models import Finding


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("also")


def overdue(duty, still_open=True):
    return ("overdue", "also", duty, still_open)


def test_a_permit_past_its_end_is_overdue_until_the_end_is_logged(shift):
    write("also", "work-permit", until="08:00")
    shift.at("08:05")
    assert findings() == []
    shift.at("08:06")
    assert findings() == [overdue("work-end")]
    write("also", "work-end")
    assert findings() == [overdue("work-end", False)]


def test_a_corrected_end_time_moves_the_deadline(shift):
    permit = write("also", "work-permit", until="07:00")
    shift.at("07:30")
    correct(permit, until="09:00")
    shift.at("09:06")
    assert findings() == [overdue("work-end", False), overdue("work-end")]


def test_only_the_same_train_settles_it_and_a_void_makes_it_owed_again(shift):
    write("also", "departure-permit")
    write("also", "arrival-report", train="7212", place="felso")
    arrival = write("also", "arrival-report")
    shift.at("07:30")
    assert findings() == []
    void(arrival)
    shift.at("07:31")
    assert findings() == [overdue("arrival-report")]


def test_a_follow_up_logged_before_its_backdated_cause_counts(shift):
    shift.at("06:40")
    write("also", "arrival-report", place="kozepso")
    write("also", "departure-permit", occurred_at="06:10")
    shift.at("09:00")
    assert findings() == []


def test_each_key_is_owed_back_by_itself(shift):
    write("also", "key-issue", asset=["test-key-1", "test-key-2"])
    write("also", "key-return", asset="test-key-2")
    shift.at("15:00")
    assert findings() == [overdue("key-return")]


def test_a_periodic_duty_is_first_due_a_period_after_first_use_and_is_flagged_once(shift):
    shift.begin("felso")
    shift.at("2026-03-09T06:00+01:00")
    assert findings() == []
    shift.at("2026-05-01T06:00+02:00")
    assert findings() == [overdue("inspection")]
    write("also", "inspection", author=inspector("also"))
    shift.at("2026-05-08T06:01+02:00")
    assert findings() == [overdue("inspection", False), overdue("inspection")]


def test_a_command_is_owed_an_acknowledgement_by_each_addressee(shift):
    write("also", "command-book", addressees="Nappalos, Éjszakás")
    write("also", "acknowledgement", addressees="ejszakas")
    shift.at("2026-03-10T06:00+01:00")
    assert findings(duty="acknowledgement") == [overdue("acknowledgement")]


def test_a_round_that_an_inspector_closes_comes_due_again(shift):
    shift.at("2026-03-20T06:00+01:00")
    missed = Finding.objects.get()
    close_finding(inspector=inspector("also"), finding=missed, reason="Elmaradt.", key=new_key())
    shift.at("2026-03-23T06:00+01:00")
    assert findings() == [overdue("inspection", False)]
    shift.at("2026-03-23T06:01+01:00")
    assert findings() == [overdue("inspection", False), overdue("inspection")]
    write("also", "inspection", author=inspector("also"))
    assert findings() == [overdue("inspection", False)] * 2


def test_closing_a_finding_about_a_single_follow_up_calls_for_no_other(shift):
    write("also", "departure-permit")
    shift.at("08:00")
    missed = Finding.objects.get()
    close_finding(inspector=inspector("also"), finding=missed, reason="Rendben.", key=new_key())
    shift.at("12:00")
    assert findings() == [overdue("arrival-report", False)]
