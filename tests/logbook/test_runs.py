"""Runs and their claims, on the main line, where no arrival is logged while the block works."""

import pytest

from tests.support.shifts import correct, findings, post, void, write
from tests.support.state import assert_rebuilt_equals_live
from vulog.logbook.guards.running import Stopped
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import LineState
from vulog.refusals import Invalid
from vulog.timetable.trips import Call, Trip, seconds
from vulog.timetable.versions.storing import store_timetable
from vulog.watch.selectors import owed_by

LINE = "szajol-mezotur"
TO_MEZOTUR = ["tiszatenyo", "pusztapo", "ketpo-halt", "ketpo", "csugar", "mezotur"]


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("szajol", "mezotur")
    yield
    assert_rebuilt_equals_live(LINE)


def held():
    state = LineState(LINE)
    return {run.number: [(c.kind, c.way) for c in state.claims_of(run)] for run in state.runs}


def grant(train, **more):
    return write("mezotur", "line-grant", train=train, partners=["szajol"], **more)


def block_fails(**more):
    return write("szajol", "block-failure", section="ketpo-mezotur", **more)


def reported(train, place, **more):
    return write("szajol", "arrival-report", train=train, place=place, own_area=True, **more)


def warned(record):
    return [warning.guard for warning in record.entry.warnings]


def breaches():
    return [found[2] for found in findings(kind="rule-breach")]


def test_a_report_frees_only_what_lies_behind_the_train():
    grant("7210")
    reported("7210", "tiszatenyo")
    assert held() == {"7210": [("grant", TO_MEZOTUR)]}
    reported("7210", "ketpo")
    assert held() == {"7210": [("moving", TO_MEZOTUR[3:])]}
    reported("7210", "mezotur")
    assert held() == {}


def test_an_arrival_behind_the_train_is_stored_with_a_warning_and_frees_nothing():
    grant("7210")
    assert warned(reported("7210", "szajol")) == ["arrival-frees-nothing"]
    assert held() == {"7210": [("grant", TO_MEZOTUR)]}


def test_a_claim_lapses_and_the_number_then_begins_a_new_run(shift):
    grant("7210")
    shift.at("06:30")
    assert list(held()) == ["7210"]
    shift.at("06:31")
    assert held() == {}
    grant("7210")
    assert Run.objects.count() == 2


def test_no_claim_lapses_while_the_block_has_failed(shift):
    grant("7210")
    shift.at("06:10")
    block_fails()
    shift.at("09:00")
    write("szajol", "oral-order", train="7210")
    with pytest.raises(Stopped, match="7210"):
        grant("7212")
    assert Run.objects.count() == 1
    reported("7210", "mezotur")
    assert grant("7212").entry.breaches == ()


def test_a_train_that_had_lapsed_before_the_failure_is_not_waited_for(shift):
    grant("7210")
    shift.at("07:00")
    block_fails()
    assert grant("7212").entry.breaches == ()


def test_the_first_of_two_granted_trains_may_leave_after_a_failure_and_the_second_not():
    grant("7210")
    grant("7212")
    block_fails()
    write("szajol", "oral-order", train="7210", purpose="departure")
    with pytest.raises(Stopped):
        write("szajol", "oral-order", train="7212", purpose="departure")


def test_restoring_one_track_leaves_the_other_failed_with_its_train(shift):
    block_fails(track="both")
    grant("7211")
    shift.at("08:00")
    write("szajol", "block-restored", section="ketpo-mezotur", track="right")
    with pytest.raises(Stopped):
        grant("7213")
    write("szajol", "block-restored", section="ketpo-mezotur", track="left")
    assert (LineState(LINE).items(), held()) == ([], {})


def test_a_failure_logged_late_puts_the_grants_after_it_in_the_wrong(shift):
    grant("7210")
    shift.at("06:10")
    grant("7212")
    shift.at("06:20")
    failure = block_fails(occurred_at="06:15")
    assert breaches() == []
    correct(failure, occurred_at="06:05")
    assert breaches() == ["block-failure"]


def test_a_void_is_judged_against_a_train_that_has_arrived_since(shift):
    block_fails()
    grant("7210")
    arrival = reported("7210", "mezotur")
    grant("7212")
    reported("7212", "mezotur")
    void(arrival)
    assert breaches() == ["arrival-report"]


def test_a_cancelled_train_frees_the_section_and_its_partner_must_log_it():
    block_fails()
    request = write("szajol", "line-request", train="7210", partners=["mezotur"])
    grant("7210")
    cancelled = write("szajol", "train-cancelled", train="7210")
    assert (held(), cancelled.entry.partners) == ({}, ("mezotur",))
    assert request.ref in cancelled.entry.effects.train[0].releases
    assert write("mezotur", "train-cancelled", train="7210").entry.leader == cancelled.ref
    void(cancelled)
    assert list(held()) == ["7210"]


def test_cancelling_ends_what_was_owed_for_the_run_and_asks_nobody_who_was_not_told():
    write("szajol", "route-order", train="7210")
    assert write("szajol", "train-cancelled", train="7210").entry.partners == ()
    assert not owed_by(post("szajol")).filter(duty="route-report")
    assert LineState(LINE).items() == []


def test_a_cancelled_train_that_is_out_on_the_line_stays_there():
    block_fails()
    grant("7211")
    reported("7211", "ketpo")
    assert warned(write("szajol", "train-cancelled", train="7211")) == ["train-stays-out"]
    assert held() == {"7211": [("moving", TO_MEZOTUR[3::-1])]}


def test_a_withdrawn_grant_frees_the_section():
    block_fails()
    grant("7210")
    write("mezotur", "permit-withdrawn", train="7210")
    assert grant("7212").entry.breaches == ()


def test_a_renumbered_train_keeps_its_claim_its_hold_and_what_is_open_for_it():
    block_fails()
    grant("45210")
    write("szajol", "hot-box-alarm", train="45210")
    write("szajol", "shunting-permit", train="45210")
    renumbered = write("szajol", "train-renumbered", train="45210", new_train="45212")
    assert held() == {"45212": [("grant", TO_MEZOTUR)]}
    with pytest.raises(Stopped, match="riasztás"):
        write("szajol", "oral-order", train="45212", purpose="departure")
    assert write("szajol", "shunting-end", train="45212").entry.effects.closes
    void(renumbered)
    assert held()["45210"] == [("grant", TO_MEZOTUR)]


def test_a_train_cannot_take_the_number_of_one_on_the_line():
    grant("7211")
    reported("7211", "ketpo")
    with pytest.raises(Invalid, match="már van vonat"):
        write("szajol", "train-renumbered", train="7213", new_train="7211")


def test_a_failed_train_never_lapses_and_only_a_rescue_train_may_follow(shift):
    grant("7210")
    write("szajol", "train-failed", train="7210", **{"from": "ketpo", "to": "csugar"})
    shift.at("12:00")
    with pytest.raises(Stopped, match="Szolgálatképtelen vonat: 7210"):
        grant("7212")
    grant("7211")
    grant("99210", rescue=True)
    write("szajol", "train-turned-back", train="7210", to="tiszatenyo")
    assert held()["7210"] == [("moving", TO_MEZOTUR[4::-1])]
    reported("7210", "tiszatenyo")
    assert held()["7210"] == []


def asked_for(train):
    """Szajol logs the grant first. It is the one that can tell the crew."""
    return write("szajol", "line-grant", train=train, partners=["mezotur"])


def test_a_crew_is_warned_of_until_it_is_told_and_again_when_the_notice_changes():
    restriction = write("szajol", "speed-restriction", section="ketpo-mezotur", speed=40)
    assert warned(asked_for("7210")) == ["crew-told"]
    write("szajol", "oral-order", train="7210")
    assert warned(asked_for("7210")) == []
    restriction = correct(restriction)
    assert warned(asked_for("7210")) == []
    correct(restriction, speed=20)
    assert warned(asked_for("7210")) == ["crew-told"]
    write("szajol", "speed-restriction-lifted", section="ketpo-mezotur")
    assert warned(asked_for("7210")) == []


def test_a_spoken_order_tells_only_the_notices_that_are_marked():
    one = write("szajol", "speed-restriction", section="ketpo-mezotur")
    write("szajol", "fault", asset="as-98", effect="unusable")
    assert warned(write("szajol", "oral-order", train="7210")) == ["notices-not-chosen"]
    write("szajol", "oral-order", train="7210", tells=[f"speed-restriction:{one.ref}"])
    assert [
        w.message.endswith("AS 98 fény- és félsorompó.") for w in asked_for("7210").entry.warnings
    ] == [True]


def test_work_that_is_permitted_for_later_claims_only_its_own_period(shift):
    write("szajol", "possession-permit", section="ketpo-mezotur", start="09:00", until="11:00")
    assert warned(grant("7210")) == []
    shift.at("08:45")
    assert warned(grant("7212")) == ["no-work-on-route"]


def test_a_correction_leaves_the_numbers_other_days_alone(shift):
    first = grant("7210")
    for _day in range(3):
        shift.at("+1440")
        last = grant("7210")
    keys = list(Run.objects.order_by("began_at").values_list("pk", flat=True))
    correct(first, wrong_track=True)
    correct(last, wrong_track=True)
    assert Run.objects.filter(pk=keys[1]).exists()


def test_a_timetabled_train_is_cancelled_without_a_warning_but_only_once():
    calls = (Call("szajol", departure=seconds("8:10")), Call("mezotur", arrival=seconds("8:35")))
    store_timetable(LINE, [Trip("7210", calls)])

    warnings = [warned(write("szajol", "train-cancelled", train=n)) for n in ("7210", "7210", "1")]
    assert warnings == [[], ["unknown-train"], ["unknown-train"]]
