"""Two dispatchers press Enter in the same instant."""

import pytest

from tests.support.shifts import findings, write
from tests.support.threads import at_once
from vulog.logbook.guards.running import Stopped
from vulog.logbook.models import Custody, Run
from vulog.refusals import Invalid

ENDS = ["kal-kapolna", "kisterenye"]
ROUNDS = 4


@pytest.fixture(autouse=True)
def on_duty(committed_db):
    for post in ENDS:
        write(post, "shift-begin")


def race(*entries, refusal=Stopped):
    """Writes one entry at each end. Returns the one that won, and the other's refusal."""

    def attempt(number):
        duty, values = entries[number]
        try:
            return write(ENDS[number], duty, **values)
        except refusal as refused:
            return refused

    won, lost = sorted(at_once(2, attempt), key=lambda outcome: isinstance(outcome, refusal))
    assert not isinstance(won, refusal)
    assert isinstance(lost, refusal)
    return won, lost


def prepare(post, train, to):
    write(post, "driver-check-in", train=train)
    write(post, "ready-report", train=train)
    write(to, "line-grant", train=train, to=to)
    return "departure-permit", {"train": train, "from": post, "to": to}


def test_only_one_of_two_opposing_trains_gets_its_permit():
    for turn in range(ROUNDS):
        won, lost = race(
            prepare(ENDS[0], f"3521{turn}", ENDS[1]), prepare(ENDS[1], f"3522{turn}", ENDS[0])
        )
        assert [(v.guard, v.conflict) for v in lost.violations] == [("one-train-in-motion", won)]
        assert Run.objects.get(state=Run.State.UNDER_WAY).number == won.train
        write(won.post_id, "arrival-report", train=won.train)
    assert findings(kind="rule-breach") == []


def test_a_through_train_and_point_work_on_its_way_are_not_both_permitted():
    for turn in range(ROUNDS):
        permit = prepare(ENDS[0], f"3521{turn}", ENDS[1])
        won, lost = race(permit, ("point-work-permit", {"place": "matramindszent"}))
        assert [violation.conflict for violation in lost.violations] == [won]
        if won.duty == "departure-permit":
            write(ENDS[1], "arrival-report", train=won.train)
        else:
            write(ENDS[1], "point-work-end")


def test_a_key_ring_goes_to_one_holder():
    ring = {"asset": "beyond-recsk-key-ring"}
    won, _lost = race(("key-issue", ring), ("key-issue", ring), refusal=Invalid)
    assert Custody.objects.get().opened_by == won
