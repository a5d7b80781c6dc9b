"""`known.keys`: what a crew has been issued follows it through its numbers."""

import pytest

from tests.support.shifts import write
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.terms import stored

POST, RING = "kal-kapolna", "verpelet-key-ring"


def run(train, origin, to):
    write(POST, "driver-check-in", train=train)
    write(POST, "ready-report", train=train)
    write(POST, "departure-permit", train=train, to=to, **{"from": origin})
    write(POST, "arrival-report", train=train, place=to)


def keys(train):
    return [stored(key) for key in KnownTrain(LineState("line-84"), train).keys]


@pytest.fixture(autouse=True)
def _out_at_verpelet(shift):
    shift.begin(POST)
    write(POST, "key-issue", train="35213", asset=[RING])
    run("35213", POST, "verpelet")


def test_a_train_that_is_home_under_a_new_number_still_has_its_ring():
    write(POST, "train-renumbered", train="35213", new_train="35215")
    run("35216", "verpelet", POST)

    assert keys("35216") == [RING]


def test_what_a_later_train_gets_under_the_old_number_is_not_its(shift):
    run("35214", "verpelet", POST)
    shift.at("09:00")
    write(POST, "key-issue", train="35213", asset=["bajpatak-key-ring"])

    assert keys("35214") == [RING]
