"""A crew goes by what it was told last, however the books and the deliveries go back and forth."""

import pytest

from orders.actions.void_delivery import void_delivery
from orders.text.request import Decision
from tests.orders.giving import deliver, issue, items_of, stale, told
from tests.orders.test_supplements import desk
from tests.support.shifts import correct, dispatcher, new_key, post, void, write
from vulog.ledger.models import Record
from vulog.logbook.handover import open_matters
from vulog.refusals import Invalid, Stale

pytestmark = pytest.mark.usefixtures("quick_print")
KAL = "kal-kapolna"


@pytest.fixture(autouse=True)
def staffed(shift):
    shift.begin(KAL)


def set_out(template="verpelet", to="verpelet"):
    deliver(issue(KAL, template))
    write(KAL, "departure-permit", train="35213", to=to, override="próba")


def untold():
    """As the guards and the handover see it."""
    return len(open_matters(post(KAL)).groups["untold"])


def by_supplement():
    deliver(issue(KAL, "supplement"))


def by_voice():
    write(KAL, "oral-order", train="35213", stopped=True)


@pytest.mark.parametrize("tell", [by_supplement, by_voice])
def test_a_restriction_that_returns_to_its_first_speed_must_be_told_again(tell):
    slow = write(KAL, "speed-restriction", speed=10)
    set_out()
    slow = correct(slow, speed=30)
    tell()
    assert (stale(KAL), untold()) == ([], 0)
    correct(slow, speed=10)
    assert (stale(KAL), untold()) == ([("1/2026", ["changed"])], 1)
    by_supplement()
    assert (stale(KAL), untold()) == ([], 0)


@pytest.mark.parametrize("is_voided_first", [False, True])
def test_a_crew_told_of_a_repair_is_told_again_when_the_repair_is_voided(is_voided_first):
    write(KAL, "fault", asset="as-503")
    set_out()
    repair = write(KAL, "fault-restored", asset="as-503")
    supplement = issue(KAL, "supplement")
    if is_voided_first:
        void(repair)
        assert stale(KAL) == [("2/2026", ["changed"])]
    deliver(supplement)
    if not is_voided_first:
        void(repair)
    assert (stale(KAL), untold()) == ([("1/2026", ["appeared"])], 1)
    by_supplement()
    assert (stale(KAL), untold()) == ([], 0)


def test_an_overtaken_supplement_is_stale_and_delivered_last_it_misleads_the_crew():
    set_out()
    slow = write(KAL, "speed-restriction", speed=30)
    first = issue(KAL, "supplement")
    correct(slow, speed=10)
    by_supplement()
    assert (stale(KAL), desk().count("<article")) == ([("2/2026", ["changed"])], 1)
    deliver(first)
    assert (stale(KAL), untold()) == ([("1/2026", ["changed"])], 1)


def test_correcting_the_entry_of_a_delivery_tells_the_crew_nothing_new(shift):
    shift.begin("szajol", "martfu")
    slow = write("szajol", "speed-restriction", speed=30)
    order = issue("martfu", "free-text", train="7210")
    correct(slow, speed=10)
    deliver(order)
    correct(Record.objects.get(duty="order-delivered"), partners=["szajol"])
    assert (stale("martfu"), told("martfu", "7210")) == ([("1/2026", ["changed"])], set())


def test_what_only_a_withdrawn_order_held_is_untold():
    left_out = {f"fault:{write(KAL, 'fault', asset='as-503').ref}": Decision(True, "Fedezik.")}
    set_out()
    replacement = issue(KAL, "verpelet", replaces="1", decisions=left_out)
    assert untold() == 0
    deliver(replacement)
    assert untold() == 1


def test_a_crew_with_two_orders_hears_of_a_repair_once():
    write(KAL, "fault", asset="as-503")
    set_out()
    deliver(issue(KAL, "free-text"))
    write(KAL, "fault-restored", asset="as-503")
    by_supplement()
    assert stale(KAL) == []


def test_a_repair_is_news_only_ahead_of_the_train():
    for crossing in ("as-503", "as-11"):
        write(KAL, "fault", asset=crossing)
    set_out("kal-kapolna-kisterenye", to="recsk-paradfurdo")
    write(KAL, "arrival-report", train="35213", place="recsk-paradfurdo")
    write(KAL, "fault-restored", asset="as-503")
    assert stale(KAL) == []
    write(KAL, "fault-restored", asset="as-11")
    assert stale(KAL) == [("1/2026", ["ended"])]


def test_a_supplement_has_a_repair_where_the_train_meets_it():
    write(KAL, "fault", asset="as-503")
    set_out()
    write(KAL, "fault", asset="s-444")
    write(KAL, "fault-restored", asset="as-503")
    _cited, first, second = items_of(issue(KAL, "supplement"))
    assert (first.startswith("Megszűnt"), "S444" in second) == (True, True)


def test_a_supplement_names_the_speed_that_it_replaces_and_lifts_no_other():
    slow = write(KAL, "speed-restriction", speed=10)
    set_out()
    correct(slow, speed=30)
    words = (
        "Sebességkorlátozás (Kál-Kápolna – Recsk-Parádfürdő): "
        "legfeljebb {} km/h sebességgel haladhat."
    )
    assert items_of(issue(KAL, "supplement"))[1] == (
        f"{words.format(30)} Oda- és visszaútban is érvényes. "
        f"A korábbi szöveg („{words.format(10)}”) már nem érvényes. "
        "Ahol más pont vagy rendelkezés kisebb sebességet ír elő, ott az érvényes."
    )


def test_a_supplement_is_not_delivered_to_a_crew_without_its_order():
    deliver(order := issue(KAL, "free-text"))
    supplement = issue(KAL, "supplement", remarks="Lassan.")
    void_delivery(author=dispatcher(KAL), order=order, reason="téves", key=new_key())
    with pytest.raises(Stale, match="nincs a vonatnál"):
        deliver(supplement)
    deliver(order)
    assert deliver(supplement).kind == "order-delivery"


def test_a_supplement_of_a_run_that_is_over_can_be_recorded_late_but_not_given_to_the_next(shift):
    set_out()
    supplement = issue(KAL, "supplement", remarks="Lassan.")
    shift.at("07:00", swept=False)
    write(KAL, "arrival-report", train="35213", place="verpelet")
    write(KAL, "departure-permit", train="35214", to=KAL, override="próba", **{"from": "verpelet"})
    write(KAL, "arrival-report", train="35214", place=KAL)
    shift.at("09:00", swept=False)
    with pytest.raises(Invalid, match="véget ért"):
        deliver(supplement)
    assert deliver(supplement, delivered_at="06:30").kind == "order-delivery"
