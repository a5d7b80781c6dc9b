"""The entry line does not ask for what the books know."""

import pytest

from orders.actions.rehearse import rehearse_order
from tests.support.shifts import dispatcher, new_key, post, void, write
from vulog.desk.command_line import deal
from vulog.rulebook.catalog import catalog_of

KAL = "kal-kapolna"


@pytest.fixture(autouse=True)
def on_duty(shift):
    shift.begin(KAL, "kisterenye", "csabacsud")


def read(duty, line, at=KAL):
    here = post(at)
    catalog = catalog_of(here.line)
    return deal(line, catalog.duties_at(here)[duty], here, catalog).values


def order_to_verpelet():
    values = {"template": "verpelet", "train": "35213", "return_train": "35214"}
    rehearse_order(issuer=dispatcher(KAL), post=post(KAL), values=values, key=new_key())


def run(train, origin, destination):
    write(KAL, "driver-check-in", train=train)
    write(KAL, "ready-report", train=train)
    write(KAL, "departure-permit", train=train, **{"from": origin, "to": destination})
    write(KAL, "arrival-report", train=train)


def test_a_permit_goes_where_the_order_says_and_then_home():
    assert read("departure-permit", "35213") == {"train": "35213"}
    order_to_verpelet()

    assert read("departure-permit", "35213") == {"train": "35213", "to": "verpelet"}
    assert read("departure-permit", "35213 baj") == {"train": "35213", "to": "bajpatak"}
    assert read("departure-permit", "35213 xyz") == {"train": "35213"}

    run("35213", KAL, "verpelet")
    assert read("departure-permit", "35213") == {"train": "35213", "to": KAL}
    assert read("departure-permit", "35214") == {"train": "35214", "from": "verpelet", "to": KAL}


def test_a_cancelled_train_is_offered_no_destination():
    order_to_verpelet()
    write(KAL, "train-cancelled", train="35213")

    assert read("departure-permit", "35213") == {"train": "35213"}


@pytest.mark.parametrize(("limit", "goal"), [(None, "kisterenye"), ("nemti", "nemti")])
def test_a_permit_goes_as_far_as_the_grant_while_that_stands(limit, goal):
    write(KAL, "driver-check-in", train="35213")
    write(KAL, "line-request", train="35213")
    grant = write("kisterenye", "line-grant", train="35213", as_far_as=limit)
    assert read("departure-permit", "35213")["to"] == goal

    void(grant)
    assert "to" not in read("departure-permit", "35213")


def test_the_keys_of_the_way_out_are_offered_under_the_return_number():
    write(KAL, "key-issue", train="35213", asset="verpelet-key-ring")
    write(KAL, "key-issue", train="35215", asset="bajpatak-key-ring")
    run("35213", KAL, "verpelet")
    run("35214", "verpelet", KAL)

    for number in ("35213", "35214"):
        assert read("key-return", number) == {"train": number, "asset": ["verpelet-key-ring"]}
    assert read("key-return", "baj 35214") == {"train": "35214", "asset": ["bajpatak-key-ring"]}

    write(KAL, "key-return", asset="verpelet-key-ring")
    assert read("key-return", "35214") == {"train": "35214"}


def test_csabacsud_is_offered_all_that_the_machine_took():
    issued = write("csabacsud", "key-issue", train="38510")

    assert read("key-return", "38510", "csabacsud")["asset"] == sorted(issued.values["asset"])
    assert read("key-return", "1", "csabacsud") == {"asset": ["csabacsud-scotch-1"]}
