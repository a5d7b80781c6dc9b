import pytest

from orders.actions.deliver import deliver_order
from orders.actions.drafts import in_place_of, like
from orders.actions.rehearse import rehearse_order
from orders.document.authenticity import check_order
from orders.history import Status, history_of
from orders.text.request import OwnItem
from tests.orders.giving import SERVICE, composed, deliver, issue, items_of
from tests.support.shifts import dispatcher, findings, new_key, post, write
from vulog.ledger.models import Record
from vulog.logbook.models import Custody
from vulog.refusals import Invalid, NotAllowed, Stale

pytestmark = pytest.mark.usefixtures("quick_print")


def out():
    return {held.asset_id: held.train for held in Custody.objects.filter(closed_at=None)}


def logged(duty):
    return list(Record.objects.filter(duty=duty).order_by("pk"))


def test_delivery_is_logged_and_moves_the_keys_into_custody(shift):
    shift.begin("csabacsud")
    order = issue("csabacsud", "kondoros", scotches=["csabacsud-scotch-2"])
    assert out() == {}
    shift.at("06:20")
    record = deliver(order, receiver="Próba tolatásvezető", delivered_at="06:15", key="once")
    assert record.text == "1/2026: kézbesítve. Átvette: Próba tolatásvezető (vonali tolatásvezető)."
    (line,) = logged("order-delivered")
    assert (line.train, line.values["order_number"]) == ("38510", "1/2026")
    assert line.occurred_at == record.occurred_at < record.recorded_at
    assert out() == dict.fromkeys(order.issued.hands_over, "38510")
    assert {"csabacsud-mobile-phone", "csabacsud-scotch-2", "kondoros-key-1k"} <= set(out())
    assert history_of(order).status == Status.DELIVERED
    assert (
        deliver(order, receiver="Próba tolatásvezető", delivered_at="06:15", key="once") == record
    )
    with pytest.raises(Stale):
        deliver(order)


def test_martfu_logs_the_prescribed_line(shift):
    shift.begin("martfu")
    deliver(issue("martfu", "free-text", train="7210"))
    (line,) = logged("order-delivered")
    assert (
        line.text == "A 7210 sz. vonat személyzete az 1/2026 sz. Írásbeli rendelkezésen értesítve."
    )
    shift.at("+60")
    assert findings() == []


def test_a_key_that_went_elsewhere_meanwhile_stops_the_whole_delivery(shift):
    shift.begin("kal-kapolna")
    order = issue("kal-kapolna", "verpelet")
    write("kal-kapolna", "key-issue", asset="verpelet-key-ring", holder="Váltógondozó")
    with pytest.raises(Invalid, match="Váltógondozó"):
        deliver(order)
    assert (logged("order-delivered"), history_of(order).delivery) == ([], None)


def test_a_ring_that_this_crew_took_through_the_log_is_not_issued_twice(shift):
    shift.begin("kal-kapolna")
    write("kal-kapolna", "key-issue", asset="verpelet-key-ring", train="55213")
    deliver(issue("kal-kapolna", "verpelet", examples=False, **SERVICE))
    assert len(logged("key-issue")) == 1
    shift.at("+1440", swept=False)
    assert "key_ring" in composed("kal-kapolna", "verpelet", train="55213").errors


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"receiver": " "}, "receiver"),
        ({"delivered_at": "05:59"}, "delivered_at"),
        ({"delivered_at": "06:05"}, "delivered_at"),
        ({"dictated": True}, "read_back"),
        ({"dictated": True, "read_back": False}, "read_back"),
    ],
)
def test_a_wrong_receipt_is_named_beside_its_field(shift, values, field):
    shift.begin("szajol")
    with pytest.raises(Invalid) as refused:
        deliver(issue("szajol", "free-text"), **values)
    assert list(refused.value.errors) == [field]


def test_a_dictated_order_counts_once_it_is_read_back_and_ends_in_s_k(shift):
    shift.begin("szajol")
    order = issue("szajol", "free-text", way="dictated")
    with pytest.raises(Invalid, match="dictated"):
        deliver(order, dictated=False)
    assert deliver(order, read_back=True).text.endswith(f"{order.record.author_name} s.k.")


def test_keys_cannot_be_dictated(shift):
    shift.begin("kal-kapolna")
    with pytest.raises(Invalid, match="kulcs"):
        deliver(issue("kal-kapolna", "verpelet"), dictated=True, read_back=True)


def test_another_post_cannot_deliver(shift):
    shift.begin("szajol", "martfu")
    order = issue("szajol", "free-text")
    with pytest.raises(NotAllowed):
        deliver_order(author=dispatcher("martfu"), order=order, values={}, key=new_key())


def test_an_order_is_withdrawn_by_one_that_cites_it_and_only_once(shift):
    shift.begin("szajol")
    old = issue("szajol", "free-text")
    new = issue("szajol", "free-text", examples=False, train="35213", replaces="1")
    assert items_of(new) == [
        "Az 1/2026 sz. Írásbeli rendelkezést (kiállítva: Szajol, 06:00) visszavonom. "
        "Helyette ez a rendelkezés érvényes."
    ]
    assert history_of(old).withdrawal.content["by"] == new.record.ref
    assert [check_order(one.code).verdict for one in (old, new)] == ["withdrawn", "genuine"]
    with pytest.raises(Stale):
        deliver(old)
    assert "2/2026" in composed("szajol", "free-text", replaces="1/2026").errors["replaces"]
    for unknown in ("3/2026", "1/2025", "valami"):
        assert "replaces" in composed("szajol", "free-text", replaces=unknown).errors
    assert "replaces" in composed("martfu", "free-text", replaces="2/2026").errors


def test_a_crew_is_told_of_the_order_that_it_holds_even_if_a_replacement_never_reached_it(shift):
    shift.begin("szajol")
    deliver(issue("szajol", "free-text", train="7210"))
    issue("szajol", "free-text", train="7210", replaces="1")
    assert "7210" in composed("szajol", "free-text", train="7212", replaces="2").errors["replaces"]
    third = items_of(issue("szajol", "free-text", train="7210", replaces="2"))
    assert [item.split()[1] for item in third[:2]] == ["2/2026", "1/2026"]


def test_a_replacement_repeats_the_order_and_leaves_the_keys_with_the_crew(shift):
    shift.begin("kal-kapolna")
    old = issue("kal-kapolna", "verpelet", own_items=[OwnItem("Saját.", 2)])
    deliver(old)
    held, request = out(), in_place_of(old)
    new = issue(
        "kal-kapolna", "verpelet", examples=False, own_items=request.own_items, **request.values
    )
    assert items_of(new)[1:] == items_of(old)
    deliver(new, dictated=True, read_back=True)
    assert (out(), len(logged("key-issue"))) == (held, 1)


def test_as_the_last_one_copies_the_choices_and_never_a_number_or_id(shift):
    shift.begin("kal-kapolna")
    given = {"banker": True, "skids": ["kal-kapolna-skid-2"], "second_copy": "chief-conductor"}
    issue("kal-kapolna", "free-text")
    copied = like(issue("kal-kapolna", "verpelet", replaces="1", **SERVICE, **given)).values
    assert {name: copied[name] for name in given} == given | {"banker": "true"}
    assert not {*SERVICE, "replaces"} & set(copied)


def test_a_rehearsal_step_takes_the_public_fields_for_any_template(shift):
    shift.begin("kal-kapolna")
    public = {
        "train": "55213",
        "return_train": "35214",
        "length_m": 380,
        "return_length_m": 200,
        "banker": True,
        "return_banker": True,
        "tasks": "Feladat.",
        "remarks": "Megjegyzés.",
    }
    step = {"issuer": dispatcher("kal-kapolna"), "post": post("kal-kapolna")}
    for template in ("bajpatak", "recsk-korakodo", "kanazs", "kal-kapolna-kisterenye", "free-text"):
        record = rehearse_order(**step, values=public | {"template": template}, key=new_key())
        assert "Feladat." in record.text
        if out():
            write("kal-kapolna", "key-return", asset=list(out()))
        assert record.text.endswith("Megjegyzés.")
        if template == "kanazs":
            write("kal-kapolna", "key-return", asset="beyond-recsk-key-ring")
    assert len(logged("order-delivered")) == 5
