"""A run logged as 35213 that was 35231, on line 84, where both books hold some of its messages."""

import pytest

from tests.support.shifts import correct, dispatcher, findings, new_key, post, write
from tests.support.state import assert_rebuilt_equals_live, live_state
from vulog.ledger.models import Record
from vulog.logbook.guards.running import Stopped
from vulog.logbook.state.line_state import LineState
from vulog.logbook.wrong_number import correct_train_number, disagreements_at, entries_under
from vulog.refusals import Invalid, Stale
from vulog.watch.models import Finding
from vulog.watch.selectors import owed_by

KAL, KISTERENYE, WRONG, RIGHT = "kal-kapolna", "kisterenye", "35213", "35231"


@pytest.fixture(autouse=True)
def _on_duty(shift):
    shift.begin(KAL, KISTERENYE)
    yield
    assert_rebuilt_equals_live("line-84")


def send(train, heard_as=None, to="matramindszent"):
    """Five entries at Kál-Kápolna, of which Kisterenye has two. Returns the permit."""
    write(KAL, "driver-check-in", train=train)
    write(KAL, "line-request", train=train)
    write(KISTERENYE, "line-request", train=heard_as or train)
    write(KISTERENYE, "line-grant", train=heard_as or train, override="próba")
    write(KAL, "line-grant", train=train, override="próba")
    write(KAL, "ready-report", train=train)
    return write(KAL, "departure-permit", train=train, to=to, override="próba", **{"from": KAL})


def put_right(record, **more):
    asked = {"wrong": WRONG, "right": RIGHT, "reason": "elhallás", "key": new_key()}
    asked["records"] = entries_under(WRONG, record)
    return correct_train_number(author=dispatcher(record.post_id), **asked | more)


def runs():
    return {run.number: run.state for run in LineState("line-84").runs}


def open_findings():
    return sorted(Finding.objects.filter(closed_at=None).values_list("kind", "post", "duty"))


def test_one_request_corrects_five_entries_and_the_partner_follows_with_one():
    written = put_right(send(WRONG))

    assert [(r.kind, r.train, r.entry.reason) for r in written] == [
        ("correction", RIGHT, "elhallás")
    ] * 5
    assert runs() == {WRONG: "authorised", RIGHT: "under-way"}
    assert {kind for kind, _post, _duty in open_findings()} == {"mismatch"}
    assert not disagreements_at(post(KAL))
    (told,) = disagreements_at(post(KISTERENYE))
    assert (told.partner.slug, told.wrong, told.right) == (KAL, WRONG, RIGHT)

    assert len(put_right(told.record)) == 2
    assert runs() == {RIGHT: "under-way"}
    assert not open_findings()
    assert not findings(kind="rule-breach")
    assert {owed.duty for owed in owed_by(post(KAL))}.isdisjoint({"line-request", "line-grant"})
    write(KAL, "arrival-report", train=RIGHT)
    assert runs() == {RIGHT: "standing"}


def test_the_partner_may_be_the_first_to_correct():
    permit = send(WRONG)
    put_right(Record.objects.filter(post=KISTERENYE, duty="line-grant").get())

    assert [(told.wrong, told.right) for told in disagreements_at(post(KAL))] == [(WRONG, RIGHT)]
    put_right(permit)
    assert runs() == {RIGHT: "under-way"}
    assert not open_findings()


def test_a_partner_who_had_the_right_number_is_answered():
    put_right(send(WRONG, heard_as=RIGHT))

    assert runs() == {RIGHT: "under-way"}
    assert not disagreements_at(post(KISTERENYE))
    for slug in (KAL, KISTERENYE):
        assert {one.duty for one in owed_by(post(slug))}.isdisjoint({"line-request", "line-grant"})


def test_rewording_a_corrected_counter_entry_keeps_the_grant():
    grant = next(r for r in put_right(send(WRONG)) if r.duty == "line-grant")
    correct(grant)

    assert LineState("line-84").train(RIGHT).granted_at


def test_a_retry_writes_nothing_and_a_second_request_is_stale():
    permit, key = send(WRONG), new_key()
    records = entries_under(WRONG, permit)
    first = put_right(permit, key=key)

    assert put_right(permit, key=key, records=records) == first
    with pytest.raises(Stale):
        put_right(permit, records=records)


def test_a_permit_cannot_be_handed_to_a_train_that_never_checked_in():
    permit = send(WRONG, to="verpelet")
    ready = Record.objects.get(duty="ready-report")
    before = live_state(), Record.objects.count()

    with pytest.raises(Stopped):
        put_right(permit, records=[ready, permit])
    assert (live_state(), Record.objects.count()) == before


def test_an_earlier_run_of_the_number_is_not_offered(shift):
    first = write(KAL, "driver-check-in", train=WRONG)
    write(KAL, "train-cancelled", train=WRONG)
    shift.at("10:00")
    second = write(KAL, "driver-check-in", train=WRONG)

    assert entries_under(WRONG, second) == [second]
    assert [r.duty for r in entries_under(WRONG, first)] == ["driver-check-in", "train-cancelled"]


@pytest.mark.parametrize(
    ("asked", "field"),
    [
        ({"right": WRONG}, "right"),
        ({"right": "vonat"}, "right"),
        ({"reason": " "}, "reason"),
        ({"records": []}, "records"),
        ({"wrong": "1"}, "records"),
    ],
)
def test_bad_input_names_its_field(asked, field):
    with pytest.raises(Invalid) as refused:
        put_right(write(KAL, "driver-check-in", train=WRONG), **asked)
    assert list(refused.value.errors) == [field]
