"""Alsó and Felső must both log an expected departure; Középső a work permit, while staffed."""

import pytest

from tests.support.shifts import correct, findings, inspector, new_key, post, void, write
from vulog.logbook.models import OpenItem
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.watch.findings import close_finding
from vulog.watch.models import Finding
from vulog.watch.selectors import open_findings_of, owed_by
from vulog.watch.sweep import sweep

MISSING = ("missing-counter-entry", "felso", "expected-departure")


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin("also", "felso")


def announce(slug, train="7210", **more):
    return write(slug, "expected-departure", train=train, **{"departure": "06:25"} | more)


def inbox(slug):
    return list(owed_by(post(slug)).filter(kind="counter-entry"))


def test_a_silent_partner_is_flagged_after_the_deadline_and_not_at_it(shift):
    announce("also")
    shift.at("06:05")
    assert findings() == []
    shift.at("06:06")
    assert findings() == [(*MISSING, True)]
    assert [len(open_findings_of(post(slug))) for slug in ("also", "felso", "kozepso")] == [1, 1, 0]


def test_the_sweep_raises_a_finding_once(shift):
    announce("also")
    shift.at("06:30", swept=False)
    assert [sweep(), sweep()] == [1, 0]


@pytest.mark.parametrize("order", [("also", "felso"), ("felso", "also")])
def test_either_side_may_write_first(shift, order):
    first, second = (announce(slug) for slug in order)
    shift.at("07:00")
    assert findings() == []
    assert second.content["answers"] == [first.ref]


@pytest.mark.parametrize("swept", [True, False])
def test_a_late_entry_leaves_a_closed_finding_whether_or_not_the_worker_ran(shift, swept):
    announce("also")
    shift.at("06:20", swept=swept)
    late = announce("felso")
    assert findings() == [(*MISSING, False)]
    assert Finding.objects.get().closed_by.content["by"] == late.ref


def test_entries_pair_one_to_one(shift):
    announce("also")
    announce("also")
    announce("felso")
    shift.at("06:10")
    assert findings() == [(*MISSING, True)]


def test_an_entry_pairs_with_the_nearest_in_time(shift):
    announce("also")
    shift.at("08:00")
    nearer = announce("also", departure="08:20")
    assert announce("felso", departure="08:20").content["answers"] == [nearer.ref]


@pytest.mark.parametrize(("time", "pairs"), [("12:00", True), ("12:01", False)])
def test_entries_pair_within_six_hours(shift, time, pairs):
    announce("also")
    shift.at(time)
    assert ("answers" in announce("felso").content) is pairs


def test_another_train_is_no_answer(shift):
    announce("also", "7210")
    announce("felso", "7212")
    shift.at("06:10")
    assert {found[1] for found in findings()} == {"also", "felso"}


def test_confirming_repeats_the_partners_values_and_time(shift):
    first = announce("also", remarks="=1+1")
    shift.at("06:03")
    second = write("felso", "expected-departure", answers=inbox("felso")[0].pk, examples=False)
    assert (second.values, second.occurred_at) == (first.values, first.occurred_at)
    assert inbox("felso") == []


def test_an_inbox_item_is_confirmed_once_and_only_by_its_post():
    announce("also")
    waiting = inbox("felso")[0]
    with pytest.raises(Stale):
        write("also", "expected-departure", answers=waiting.pk)
    write("felso", "expected-departure", answers=waiting.pk)
    with pytest.raises(Stale):
        write("felso", "expected-departure", answers=waiting.pk)


def test_differing_values_are_a_mismatch_on_both_desks_until_corrected():
    announce("also")
    misheard = announce("felso", departure="06:52")
    assert sorted(findings()) == [
        ("mismatch", p, "expected-departure", True) for p in ("also", "felso")
    ]
    assert "Alsó szerint 06:25, Felső szerint 06:52" in Finding.objects.first().text
    correct(misheard, departure="06:25")
    assert [found[3] for found in findings()] == [False, False]


def test_an_answer_takes_the_partners_value_where_it_would_have_taken_a_default():
    announce("also")
    assert announce("felso").values["from"] == "also"


def test_wording_and_event_times_may_differ(shift):
    announce("also", remarks="késik")
    shift.at("06:02")
    announce("felso", remarks="késéssel")
    assert findings() == []


def test_a_correction_can_cause_a_mismatch_and_a_reworded_one_does_not_repeat_it():
    first = announce("also")
    announce("felso")
    correct(correct(first, departure="06:30"), remarks="pontosítva")
    assert [found[0] for found in findings()] == ["mismatch", "mismatch"]


def test_voiding_the_entry_closes_its_finding(shift):
    entry = announce("also")
    shift.at("06:10")
    void(entry)
    shift.at("07:00")
    assert findings() == [(*MISSING, False)]


@pytest.mark.parametrize("voided", [0, 1])
def test_voiding_half_of_a_pair_makes_it_owed_again(shift, voided):
    pair = [announce("also"), announce("felso")]
    void(pair[voided])
    shift.at("06:10")
    assert findings() == [
        ("missing-counter-entry", pair[voided].post_id, "expected-departure", True)
    ]


def test_a_doubled_answer_stands_in_for_a_voided_one(shift):
    announce("also")
    first = announce("felso")
    announce("felso")
    void(first)
    shift.at("06:10")
    assert findings() == []


def test_correcting_the_train_number_pairs_the_entry_and_closes_both_findings(shift):
    announce("also", "7210")
    wrong = announce("felso", "7201")
    shift.at("06:10")
    correct(wrong, train="7210")
    shift.at("07:00")
    assert [found[3] for found in findings()] == [False, False]


@pytest.mark.parametrize("corrected", [0, 1])
def test_correcting_a_paired_entry_to_another_train_leaves_both_unanswered(shift, corrected):
    pair = [announce("also"), announce("felso")]
    correct(pair[corrected], train="7212")
    shift.at("06:10")
    assert sorted(found[1] for found in findings(closed_at=None)) == ["also", "felso"]


def test_a_reworded_entry_keeps_its_one_finding(shift):
    entry = announce("also")
    shift.at("06:10")
    correct(entry, remarks="pontosítva")
    shift.at("06:20")
    assert findings() == [(*MISSING, True)]


def test_nothing_is_owed_by_a_post_still_on_paper(shift):
    felso = post("felso")
    felso.on_paper = True
    felso.save()
    announce("also")
    shift.at("07:00")
    assert findings() == []


def test_nothing_is_owed_for_an_event_before_the_shift_even_in_the_same_minute(shift):
    write("also", "work-permit")
    shift.begin("kozepso")
    shift.at("06:30")
    assert findings() == []


def test_the_end_of_a_shift_closes_nothing(shift):
    shift.begin("kozepso")
    write("also", "work-permit")
    write("kozepso", "shift-end")
    shift.at("06:30")
    assert findings() == [("missing-counter-entry", "kozepso", "work-permit", True)]


def test_a_backdated_event_is_owed_by_who_was_on_duty_then(shift):
    shift.begin("kozepso")
    shift.at("06:20")
    write("kozepso", "shift-end")
    shift.at("06:30")
    write("also", "work-permit", occurred_at="06:10")
    write("also", "work-permit", occurred_at="06:25")
    assert len(inbox("kozepso")) == 1


def test_a_shift_logged_afterwards_makes_the_meantime_owed(shift):
    shift.at("06:10")
    write("also", "work-permit")
    shift.at("06:20")
    begin = write("kozepso", "shift-begin", occurred_at="06:05")
    shift.at("06:21")
    assert findings() == [("missing-counter-entry", "kozepso", "work-permit", True)]
    correct(begin, occurred_at="06:15")
    assert findings() == [("missing-counter-entry", "kozepso", "work-permit", False)]


@pytest.mark.parametrize("order", [("also", "kozepso"), ("kozepso", "also")])
def test_a_pair_takes_effect_once_through_the_post_that_may_permit(shift, order):
    shift.begin("kozepso")
    for slug in order:
        write(slug, "work-permit")
    assert [item.post_id for item in OpenItem.objects.all()] == ["also"]
    assert inbox("also") == inbox("kozepso") == []


def test_the_flagman_at_the_named_crossing_owes_the_entry_while_there(shift):
    write("also", "crossing-closed", train="1")
    shift.begin("flagman-test-crossing")
    write("also", "crossing-closed", train="2")
    assert [waiting.cause.train for waiting in inbox("flagman-test-crossing")] == ["2"]


def test_a_note_is_owed_only_by_a_named_partner():
    write("also", "note")
    write("also", "note", partners=["felso"])
    assert len(inbox("felso")) == 1
    with pytest.raises(Invalid, match="partners"):
        write("also", "note", partners=["also"])


@pytest.mark.parametrize(
    "answer", [{"text": "a III vagany szabad"}, {"text": "Szabad a III.", "partners": ["also"]}]
)
def test_a_waiting_note_is_answered_by_its_words_or_its_sender_and_by_no_other_note(answer):
    sent = write("also", "note", text="A III. vágány szabad.", partners=["felso"])
    own = write("felso", "note", text="A térvilágítást bekapcsoltam.")
    assert own.text == "A térvilágítást bekapcsoltam."
    correct(own, text="A térvilágítást kikapcsoltam.")
    assert len(inbox("felso")) == 1
    assert write("felso", "note", **answer).content["answers"] == [sent.ref]


def test_an_inspector_closes_a_finding_with_a_reason_and_the_entry_may_still_come(shift):
    first = announce("also")
    shift.at("06:10")
    closing = {"finding": Finding.objects.get(), "key": new_key()}
    with pytest.raises(NotAllowed):
        close_finding(inspector=inspector("also"), reason="rendben", **closing)
    with pytest.raises(Invalid):
        close_finding(inspector=inspector("felso"), reason=" ", **closing)
    record = close_finding(inspector=inspector("felso"), reason="Hangfelvétel igazolja.", **closing)
    assert record.text.endswith("Hangfelvétel igazolja.")
    assert inbox("felso") == []
    assert announce("felso").content["answers"] == [first.ref]
    assert findings() == [(*MISSING, False)]
