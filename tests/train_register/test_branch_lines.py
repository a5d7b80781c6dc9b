"""Whole runs on the other lines, each entry taken from the register."""

import json

import pytest

from tests.orders.giving import deliver, issue
from tests.support.shifts import findings, write
from tests.train_register.railway import Register, plan
from vulog.ledger.models import Record
from vulog.timetable.trips import Call, Trip, seconds

KEYS = ["kal-kapolna-mobile-phone", "verpelet-key-ring"]


@pytest.fixture
def kal(shift):
    shift.at("09:00")
    shift.begin("kal-kapolna", "kisterenye")
    return Register("kal-kapolna")


def start(desk, train, **typed):
    desk.take(train, "driver-check-in")
    desk.take(train, "ready-report")
    desk.take(train, "departure-permit", **typed)


def cross(desk, train):
    """The crossings, in the order in which they are offered."""
    order = []
    for _crossing in range(2):
        order.append(json.loads(desk.step(train)["data-values"])["crossing"])
        desk.take(train, "crossing-closed")
        assert "owed" in desk.step(train)["class"]
        desk.take(train, "crossing-opened", passed="true")
    return order


def test_the_way_back_knows_where_the_train_stands_and_which_keys_went_out(shift, kal):
    write("kal-kapolna", "order-delivered", train="35213", return_train="35214")
    write("kal-kapolna", "key-issue", train="35213", asset=KEYS)
    assert kal.step("35214") is None
    start(kal, "35213", to="verpelet")
    assert cross(kal, "35213") == ["as-528", "as-503"]
    shift.at("09:40")
    kal.take("35213", "arrival-report")
    assert kal.step("35213") is None

    shift.at("11:00")
    start(kal, "35214")
    assert "Verpelétről Kál-Kápolnára" in Record.objects.filter(duty="departure-permit").last().text
    assert cross(kal, "35214") == ["as-503", "as-528"]
    kal.take("35214", "arrival-report")
    assert kal.step("35213") is None
    assert (kal.cells("35213")["Indítás"], kal.cells("35214")["Indítás"]) == ("09:00", "11:00")
    assert json.loads(kal.step("35214")["data-values"])["asset"] == KEYS
    kal.take("35214", "key-return")
    shift.at("11:30")
    assert kal.in_sight() == []
    assert not findings()


def test_the_drivers_name_and_number_stand_among_the_remarks(kal):
    write("kal-kapolna", "driver-check-in", train="35213", driver="Próba", phone="06 30 000 0001")
    (remarks,) = kal.page("trains/").xpath("//tr[@data-train='35213']/td[@class='remarks']")
    assert "Próba" in remarks.text_content()
    assert "30 000 0001" in remarks.text_content()


def test_a_written_order_gives_the_permit_its_destination(kal):
    deliver(issue("kal-kapolna", "verpelet", train="35213", return_train="35214"))
    start(kal, "35213")
    assert kal.cells("35213")["Hová"] == "Verpelét"


def test_a_through_train_is_worked_from_both_ends(shift, kal):
    calls = Call("kal-kapolna", departure=seconds("9:10")), Call("kisterenye", seconds("11:30"))
    plan(Trip("35217", calls), line="line-84")
    kisterenye = Register("kisterenye")
    write("kal-kapolna", "order-delivered", train="35217")
    write("kal-kapolna", "key-issue", train="35217", asset="beyond-recsk-key-ring")
    assert kisterenye.in_sight() == []
    for duty in ("driver-check-in", "ready-report", "line-request"):
        kal.take("35217", duty)
    kisterenye.take("35217", "line-request")
    kisterenye.take("35217", "line-grant")
    kal.take("35217", "line-grant")
    kal.take("35217", "departure-permit")
    cross(kal, "35217")
    shift.at("11:00")
    for desk in (kal, kisterenye, kisterenye, kal):
        desk.take("35217", "boundary-report")
    shift.at("11:36")
    kisterenye.take("35217", "arrival-report")
    kal.take("35217", "arrival-report")
    assert kal.step("35217") is None
    kisterenye.take("35217", "key-return")
    assert kisterenye.cells("35217")["Késés"] == "+6"
    assert not findings()


def test_a_train_over_the_bridge(shift):
    shift.begin("kiskore")
    calls = Call("kiskore", departure=seconds("6:20")), Call("kunhegyes", seconds("6:45"))
    plan(Trip("37210", calls), line="tisza-bridge")
    desk = Register("kiskore")
    for duty in ("line-request", "line-grant", "expected-departure"):
        desk.take("37210", duty)
    shift.at("06:15")
    write("kiskore", "route-check", clear=True)
    shift.at("06:21")
    desk.take("37210", "departure-permit")
    desk.take("37210", "train-time")
    desk.take("37210", "arrival-report")
    assert desk.step("37210") is None


def test_a_layout_without_steps_offers_what_the_last_entry_names(shift):
    shift.begin("csabacsud")
    desk = Register("csabacsud")
    write("csabacsud", "line-request", train="37412", to="nagyszenas")
    desk.take("37412", "line-grant")
    assert desk.cells("37412")["Hová"] == "Nagyszénás"


def test_a_rulebook_that_states_no_columns_gets_those_of_its_train_events(shift):
    shift.begin("also")
    write("also", "expected-departure", train="100", departure="06:20")
    write("also", "departure-permit", train="100", override="próba")
    cells = Register("also").cells("100")
    assert (cells["Előjelz."], cells["Ind."], cells["Honnan"]) == ("06:20", "06:00", "Alsó")
