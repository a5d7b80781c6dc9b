"""An order follows its run, and tells it exactly what its text holds."""

import pytest

from orders.history import Status, history_of
from orders.selectors import live_orders, orders_for_train
from orders.text.request import Decision
from tests.orders.giving import composed, deliver, issue, stale, told
from tests.support.shifts import correct, post, void, write
from vulog.ledger.models import Record
from vulog.logbook.models import Custody
from vulog.refusals import Stale

pytestmark = pytest.mark.usefixtures("quick_print")
KAL = "kal-kapolna"


def live():
    return [history.order.label for history in live_orders(post(KAL).line_id)]


def test_a_delivery_tells_only_the_notices_that_the_text_holds(shift):
    shift.begin(KAL)
    printed, left_out, _elsewhere = (
        write(KAL, "fault", asset=a) for a in ("as-503", "s-444", "as-11")
    )
    order = issue(KAL, "verpelet", decisions={f"fault:{left_out.ref}": Decision(True, "Fedezik.")})
    write(KAL, "fault", asset="as-528")
    assert told(KAL, "35213") == set()
    deliver(order)
    assert told(KAL, "35213") == told(KAL, "35214") == {printed.ref}


def test_a_prescribed_clause_tells_its_notice_and_an_outdated_item_does_not(shift):
    shift.begin(KAL)
    prescribed, slow = (
        write(KAL, "fault", asset="as-269"),
        write(KAL, "speed-restriction", speed=20),
    )
    order = issue(KAL, "kanazs")
    correct(slow, speed=10)
    deliver(order)
    assert told(KAL, "35213") == {prescribed.ref}
    assert stale(KAL) == [("1/2026", ["changed"])]


def test_an_oral_order_with_its_read_back_clears_the_slip_until_it_is_voided(shift):
    shift.begin(KAL)
    deliver(issue(KAL, "verpelet"))
    write(KAL, "fault", asset="as-503")
    assert stale(KAL) == [("1/2026", ["appeared"])]
    spoken = write(KAL, "oral-order", train="35213")
    assert stale(KAL) == []
    void(spoken)
    assert stale(KAL) == [("1/2026", ["appeared"])]


def test_a_cancelled_train_retires_its_undelivered_order_and_frees_its_keys(shift):
    shift.begin(KAL)
    order = issue(KAL, "verpelet")
    cancellation = write(KAL, "train-cancelled", train="35213")
    assert (history_of(order).status, live()) == (Status.RETIRED, [])
    assert composed(KAL, "verpelet", train="35215").errors == {}
    with pytest.raises(Stale, match="elmarad"):
        deliver(order)
    void(cancellation)
    assert (history_of(order).status, live()) == (Status.ISSUED, ["1/2026"])


def test_a_cancellation_logged_late_retires_it_too_but_no_order_written_afterwards(shift):
    shift.begin(KAL)
    shift.at("06:30")
    before = issue(KAL, "free-text")
    write(KAL, "train-cancelled", train="35213", occurred_at="06:20")
    after = issue(KAL, "free-text")
    assert [history_of(one).status for one in (before, after)] == [Status.RETIRED, Status.ISSUED]


def test_a_renumbered_run_keeps_its_order_and_gets_it_under_its_new_number(shift):
    shift.begin(KAL)
    write(KAL, "driver-check-in", train="35213")
    order = issue(KAL, "verpelet")
    write(KAL, "train-renumbered", train="35213", new_train="35299")
    assert [one.order for one in orders_for_train(order.post.line_id, "35299")] == [order]
    deliver(order)
    assert Record.objects.get(duty="order-delivered").train == "35299"
    assert set(Custody.objects.values_list("train", flat=True)) == {"35299"}
    assert composed(KAL, "verpelet", train="35299", replaces="1").errors == {}


def test_an_order_ends_with_a_crew_that_comes_home_under_another_number(shift):
    shift.begin(KAL)
    deliver(issue(KAL, "verpelet"))
    write(KAL, "departure-permit", train="35213", to="verpelet", override="próba")
    write(KAL, "arrival-report", train="35213", place="verpelet")
    way_back = {"from": "verpelet", "to": KAL, "override": "próba"}
    write(KAL, "departure-permit", train="35290", **way_back)
    assert orders_for_train(post(KAL).line_id, "35290")[0].journey.number == "35290"
    write(KAL, "arrival-report", train="35290", place=KAL)
    assert live() == []


def test_what_lies_behind_a_train_does_not_make_its_order_stale(shift):
    shift.begin(KAL)
    deliver(issue(KAL, "kal-kapolna-kisterenye"))
    write(KAL, "departure-permit", train="35213", to="recsk-paradfurdo", override="próba")
    write(KAL, "arrival-report", train="35213", place="recsk-paradfurdo")
    write(KAL, "fault", asset="as-503")
    assert stale(KAL) == []
    write(KAL, "fault", asset="as-11")
    assert stale(KAL) == [("1/2026", ["appeared"])]


def test_a_ring_that_another_place_took_back_cannot_go_on_an_order(shift):
    shift.begin(KAL, "kisterenye")
    write(KAL, "key-issue", asset="beyond-recsk-key-ring", train="35211")
    write("kisterenye", "key-return", asset="beyond-recsk-key-ring")
    assert "Kisterenye" in composed(KAL, "kanazs").errors["key_ring"]


def test_a_scotch_that_belongs_out_on_the_line_can_go_on_an_order(shift):
    shift.begin(KAL)
    assert composed(KAL, "verpelet", scotches=["verpelet-scotch-3"]).errors == {}


def test_where_no_arrival_is_logged_an_order_lasts_until_its_train_has_run_and_lapsed(shift):
    shift.begin("szajol")
    for train in ("7210", "7212"):
        deliver(issue("szajol", "free-text", train=train))
    authority = {"purpose": "departure", "override": "próba"}
    write("szajol", "oral-order", train="7210", **authority)
    shift.at("+240", swept=False)
    write("szajol", "fault", asset="as-98")
    assert stale("szajol") == [("2/2026", ["appeared"])]
