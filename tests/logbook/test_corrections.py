"""What a correction inherits: signatures, overrides, paper origin and deadlines."""

import pytest

from tests.logbook.test_handover import handed_over
from tests.support.shifts import PASSWORD, correct, findings, person, post, void, write
from vulog.logbook.guards.running import Stopped
from vulog.logbook.state.line_state import LineState
from vulog.logbook.submission import Transcription
from vulog.network.models import Line
from vulog.network.signing import sign
from vulog.refusals import Invalid
from vulog.rulebook.models import TimeLimit
from vulog.watch.selectors import owed_by

PAPER = Transcription("éjszakás", "12")


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("also")


def signed_by(*usernames):
    return [sign(person(name, "also"), PASSWORD) for name in usernames]


def deadlines(slug):
    return [owed.due_at for owed in owed_by(post(slug)).exclude(duty="inspection")]


@pytest.mark.parametrize("change", [{"remarks": "A kulcs hiányzik."}, {"occurred_at": "06:45"}])
def test_a_handover_changes_only_with_both_signatures(shift, change):
    shift.at("08:00")
    handover = handed_over()
    for too_few in ([], signed_by("valto"), signed_by("valto", "harmadik")):
        with pytest.raises(Invalid, match="Hiányzik: also"):
            correct(handover, signatures=too_few, **change)

    corrected = correct(handover, signatures=signed_by("also", "valto"), **change).entry

    assert corrected.annex == handover.entry.annex
    assert corrected.signed_again_by == tuple(one.name for one in handover.entry.annex.signed_by)


def test_a_correction_cannot_rename_the_signers_or_rewrite_their_list():
    handover, both = handed_over(), signed_by("also", "valto")
    with pytest.raises(Invalid, match="outgoing"):
        correct(handover, signatures=both, outgoing="Valaki más")
    forged = {"open": {"items": ["Kitalált tétel"]}, "signed_by": []}
    assert correct(handover, annex=forged).entry.annex == handover.entry.annex


def test_what_was_countersigned_changes_only_with_the_same_countersignature(shift):
    shift.begin("kal-kapolna")
    issue = write("kal-kapolna", "key-issue", holder="Tolatásvezető Egy", countersigner="")
    signer = issue.values["countersigner"]
    for amend in (
        lambda **name: correct(issue, holder="Más", **name),
        lambda **name: void(issue, **name),
    ):
        for wrong in ({}, {"countersigned_by": "Más"}):
            with pytest.raises(Invalid, match="countersigned_by"):
                amend(**wrong)

    assert void(issue, countersigned_by=signer.upper()).entry.signed_again_by == (signer,)


@pytest.mark.parametrize("change", [{}, {"to": "felso"}, {"occurred_at": "06:05"}])
def test_a_correction_keeps_the_override_and_raises_no_second_finding(shift, change):
    shift.at("06:10")
    write("also", "work-permit")
    permit = write("also", "departure-permit", override="A munkavezető levonult.")

    corrected = correct(permit, **change).entry

    assert (corrected.override, corrected.breaches) == (
        permit.entry.override,
        permit.entry.breaches,
    )
    assert findings() == [("rule-breach", "also", "departure-permit", True)]


def test_a_correction_cannot_claim_to_be_from_paper_to_get_past_a_guard(shift):
    shift.at("06:10")
    permit = write("also", "departure-permit", occurred_at="06:02")
    write("also", "work-permit", occurred_at="06:05")
    with pytest.raises(Stopped):
        correct(permit, occurred_at="06:08", transcription=PAPER)


@pytest.mark.parametrize("change", [{}, {"remarks": "pontosítva"}, {"departure": "06:40"}])
def test_correcting_an_entry_from_paper_grants_no_new_day(shift, change):
    entry = write("also", "expected-departure", transcription=PAPER)
    shift.at("2026-03-03T07:00+01:00")
    before = deadlines("felso")

    assert correct(entry, **change).entry.transcription.written_by == "éjszakás"

    assert deadlines("felso") == before
    assert findings() == [("missing-counter-entry", "felso", "expected-departure", True)]


def test_moving_the_event_on_renews_no_deadline(shift):
    permit = write("also", "departure-permit")
    shift.at("07:30")
    correct(permit, occurred_at="07:29")
    assert findings() == [("overdue", "also", "arrival-report", True)]


def test_a_time_limit_changed_since_does_not_reach_an_entry_through_its_correction(shift):
    permit = write("also", "departure-permit")
    before = deadlines("also")
    TimeLimit.objects.create(name="test-line/departure-permit/arrival-report", minutes=600)
    Line.revise()
    correct(permit, to="felso")
    assert deadlines("also") == before


def test_an_entry_logged_late_stays_marked(shift):
    shift.at("08:00")
    assert correct(write("also", "note", occurred_at="06:10"), occurred_at="07:59").entry.late


def test_rewording_an_answer_whose_leader_was_voided_gives_it_no_effect(shift):
    shift.begin("kozepso")
    permit, answer = write("also", "work-permit"), write("kozepso", "work-permit")
    void(permit)
    assert correct(answer).entry.role == answer.entry.role
    assert LineState("test-line").items() == []
