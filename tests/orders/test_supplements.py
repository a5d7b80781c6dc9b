"""A crew that is already out: supplements, dictation, withdrawals and cancelling."""

import pytest
from django.template.loader import render_to_string

from orders.actions.cancel import cancel_order
from orders.actions.deliver import deliver_to_cab
from orders.actions.void_delivery import void_delivery
from orders.catalog.templates import template_at
from orders.contents import Delivered
from orders.document.authenticity import check_order
from orders.history import Status, history_of
from orders.templatetags.order_dictation import set_apart
from orders.text.request import Decision
from orders.text.starting import request_for
from tests.orders.giving import composed, deliver, issue, items_of, stale, told
from tests.support.shifts import correct, dispatcher, new_key, post, void, write
from vulog.ledger.models import Record
from vulog.logbook.entries import preview_entry
from vulog.logbook.handover import open_matters
from vulog.refusals import Invalid, Stale

pytestmark = pytest.mark.usefixtures("quick_print")
KAL = "kal-kapolna"


@pytest.fixture
def out(shift):
    """The order of a crew that knows of S444."""
    shift.begin(KAL)
    write(KAL, "fault", asset="s-444")
    order = issue(KAL, "verpelet")
    deliver(order)
    return order


def cancel(order, key=None):
    author = dispatcher(order.post_id)
    return cancel_order(author=author, order=order, reason="elírás", key=key or new_key())


def desk(slug=KAL):
    return render_to_string("orders/desk.html", {"post": post(slug)})


def warnings_at_departure():
    values = {"train": "35213", "to": "verpelet"}
    preview = preview_entry(
        author=dispatcher(KAL),
        post=post(KAL),
        duty="departure-permit",
        values=values,
        examples=True,
    )
    return " ".join(map(str, preview.violations))


def test_a_supplement_cites_the_order_and_holds_only_what_is_new(out):
    fault = write(KAL, "fault", asset="as-503")
    assert "/new/supplement/?train=35213" in desk()
    supplement = issue(KAL, "supplement", way="dictated")
    assert items_of(supplement) == [
        "Az 1/2026 sz. Írásbeli rendelkezést (Kál-Kápolna) kiegészítem; eltérés esetén ez a "
        "kiegészítés érvényes.",
        "Az 503+79 sz. szelvényben lévő AS 503 fénysorompó használhatatlan. Azon csak jelzőőrös "
        "fedezés után haladhat át. Oda- és visszaútban is érvényes.",
    ]
    assert (stale(KAL), desk().count("<article")) == ([("1/2026", ["appeared"])], 1)
    deliver(supplement, items_read_back=[1, 2])
    assert (stale(KAL), desk().strip()) == ([], "")
    assert fault.ref in told(KAL, "35213") & told(KAL, "35214")
    assert "nincs mit" in composed(KAL, "supplement").errors["train"]


def test_a_voided_delivery_of_a_supplement_leaves_the_crew_untold(out):
    fault = write(KAL, "fault", asset="as-503")
    deliver(supplement := issue(KAL, "supplement"))
    void_delivery(author=dispatcher(KAL), order=supplement, reason="téves", key=new_key())
    assert stale(KAL) == [("1/2026", ["appeared"])]
    assert fault.ref not in told(KAL, "35213")


def test_a_supplement_tells_of_a_change_and_then_of_the_end(out):
    slow = write(KAL, "speed-restriction", speed=20)
    deliver(issue(KAL, "supplement"))
    slow = correct(slow, speed=10)
    deliver(changed := issue(KAL, "supplement"))
    assert "10 km/h" in items_of(changed)[1]
    void(slow)
    assert stale(KAL) == [("1/2026", ["ended"])]
    deliver(ended := issue(KAL, "supplement"))
    (told_last,) = changed.issued.offers
    assert items_of(ended)[1] == f"Megszűnt, már nem érvényes: „{told_last.text}”"
    assert stale(KAL) == []


def test_a_supplement_needs_an_order_that_the_crew_has(shift):
    shift.begin(KAL)
    assert "nincs érvényes" in composed(KAL, "supplement").errors["train"]
    order = issue(KAL, "verpelet")
    assert "nem kézbesítették" in composed(KAL, "supplement").errors["train"]
    deliver(order)
    assert list(composed(KAL, "supplement", supplements="9/2026").errors) == ["supplements"]
    assert list(composed(KAL, "supplement", replaces="1").errors) == ["replaces"]


def test_the_controlling_post_supplements_an_order_of_another(shift):
    shift.begin("szajol", "martfu")
    deliver(issue("martfu", "free-text", train="7210"))
    write("szajol", "fault", asset="as-63")
    deliver(supplement := issue("szajol", "supplement", train="7210"))
    assert "(Martfű)" in items_of(supplement)[0]
    assert stale("martfu") == stale("szajol") == []


def test_a_supplement_starts_with_the_reason_for_what_was_left_out_before(shift):
    shift.begin(KAL)
    left_out = {f"fault:{write(KAL, 'fault', asset='as-503').ref}": Decision(True, "Fedezik.")}
    deliver(issue(KAL, "verpelet", decisions=left_out))
    started = request_for(post(KAL), template_at(post(KAL), "supplement"), "35213")
    assert (started.values["supplements"], started.decisions) == ("1/2026", left_out)


@pytest.mark.parametrize(
    ("slug", "train"),
    [(KAL, "35213"), ("szajol", "7210"), ("csabacsud", "38510"), ("kiskore", "37210")],
)
def test_the_log_shows_a_dictation_with_its_text_and_read_back(shift, slug, train):
    shift.begin(slug)
    order = issue(slug, "free-text", train=train, way="dictated", tasks="Álljon meg.")
    deliver(order, items_read_back=[1])
    assert Record.objects.get(duty="order-delivered").text == (
        f"A {train} sz. vonat személyzetének az 1/2026 sz. Írásbeli rendelkezés lediktálva: "
        "„1. Álljon meg.” Helyesen visszaolvasta: Próba mozdonyvezető."
    )


@pytest.mark.parametrize(
    ("ticked", "cause"), [([], "1, 2"), (["2", "2"], "hiányzik: 1"), ([1, 2, 3], "nincs ilyen")]
)
def test_an_item_that_was_not_read_back_is_named(shift, ticked, cause):
    shift.begin("szajol")
    order = issue("szajol", "free-text", way="dictated", remarks="Második.")
    with pytest.raises(Invalid) as refused:
        deliver(order, items_read_back=ticked)
    assert list(refused.value.errors) == ["items_read_back"]
    assert cause in refused.value.errors["items_read_back"]


def test_figures_and_conditions_are_set_apart_and_typed_text_stays_text():
    assert set_apart("A 3. sz. váltón <b> csak 15 km/h szabad. Az AS 503 jó.") == (
        '<span class="sentence">A <b class="figure">3</b>. sz. váltón &lt;b&gt; '
        '<u class="condition">csak</u> <b class="figure">15 km/h</b> szabad.</span> '
        '<span class="sentence">Az <b class="figure">AS 503</b> jó.</span>'
    )


def test_an_order_binds_its_crew_until_they_have_the_withdrawal(out):
    assert "rendelkezés" not in warnings_at_departure()
    issue(KAL, "verpelet", replaces="1")
    third = issue(KAL, "verpelet", replaces="2")
    assert check_order(out.code).verdict == "withdrawal-undelivered"
    assert ("A visszavonás még nincs kézbesítve: 1/2026" in desk(), desk().count("<article")) == (
        True,
        1,
    )
    assert "A visszavonás még nincs kézbesítve" in warnings_at_departure()
    assert open_matters(post(KAL)).groups["orders"] == [
        "Kál-Kápolna, 3/2026 (35213 sz. vonat): kézbesítendő",
        "Kál-Kápolna, 1/2026 (35213 sz. vonat): a visszavonása még nincs kézbesítve",
    ]
    deliver(third)
    assert (check_order(out.code).verdict, desk().strip()) == ("withdrawn", "")
    assert "rendelkezés" not in warnings_at_departure()
    assert open_matters(post(KAL)).groups["orders"] == []


def test_neither_a_withdrawn_order_nor_its_supplement_nor_a_bare_withdrawal_satisfies_a_guard(out):
    deliver(supplement := issue(KAL, "supplement", remarks="Lassan."))
    withdrawal = issue(KAL, "free-text", examples=False, train="35213", replaces="1")
    assert "a kiegészítéseivel (2/2026) együtt visszavonom" in items_of(withdrawal)[0]
    assert history_of(supplement).withdrawal_undelivered
    assert "nem kézbesítettek" in warnings_at_departure()
    deliver(withdrawal)
    assert check_order(supplement.code).verdict == "withdrawn"
    assert "nem kézbesítettek" in warnings_at_departure()


def test_an_order_that_never_left_the_office_is_cancelled_with_nothing_to_deliver(shift):
    shift.begin(KAL)
    order = issue(KAL, "verpelet")
    record = cancel(order, key="once")
    assert cancel(order, key="once") == record
    assert (history_of(order).status, check_order(order.code).verdict) == (
        Status.CANCELLED,
        "cancelled",
    )
    assert (desk().strip(), composed(KAL, "verpelet", train="35215").errors) == ("", {})
    for again in (cancel, deliver):
        with pytest.raises(Stale, match="érvénytelenítették"):
            again(order)
    assert "replaces" in composed(KAL, "free-text", replaces="1").errors


def test_neither_a_delivered_order_nor_its_withdrawal_can_be_cancelled(out):
    with pytest.raises(Stale, match="már kézbesítették"):
        cancel(out)
    with pytest.raises(Stale, match="1/2026"):
        cancel(issue(KAL, "free-text", replaces="1"))


def test_a_receipt_from_the_cab_is_the_delivery_of_that_text_once(shift):
    shift.begin(KAL)
    fault, order = write(KAL, "fault", asset="as-503"), issue(KAL, "verpelet")
    sent = {"order": order, "receipt": "kal-kapolna.order/2", "signer": "Próba Pál", "key": "k"}
    with pytest.raises(Stale, match="szövegére"):
        deliver_to_cab(**sent, text_hash="0" * 64)
    sent["text_hash"] = order.text_hash
    with pytest.raises(Invalid, match="keys_received"):
        deliver_to_cab(**sent)
    record = deliver_to_cab(**sent, keys_received=True)
    assert deliver_to_cab(**sent, keys_received=True) == record
    assert (Delivered.of(record).text_hash, record.author) == (order.text_hash, dispatcher(KAL))
    assert "visszaigazolta: Próba Pál." in Record.objects.get(duty="order-delivered").text
    assert told(KAL, "35213") == {fault.ref}
    with pytest.raises(Stale, match="már kézbesítették"):
        deliver_to_cab(**sent | {"receipt": "kal-kapolna.order/9"}, keys_received=True)
