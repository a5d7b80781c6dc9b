"""What is shown when, and that no receipt is ever a second or a false one."""

import pytest

from cab.actions.sending import ask_countersignature, recall
from cab.actions.stating import Mismatch
from cab.contents import Receipt
from cab.state.dispatch import Dispatch, news_at
from cab.tasks import call_time
from orders.actions.cancel import cancel_order
from orders.actions.void_delivery import void_delivery
from orders.contents import Delivered
from orders.history import history_of
from tests.cab.riding import (
    KAL,
    NAME,
    TRAIN,
    Driver,
    admit,
    by_dispatcher,
    code_for,
    count,
    permit,
    reading,
    send,
    set_out,
    short_order,
    stage_of,
    switch_on,
)
from tests.orders.giving import SERVICE, deliver, issue
from tests.support.shifts import post, write
from tests.support.threads import at_once
from vulog.ledger.models import Record
from vulog.logbook.models import Custody
from vulog.logbook.state.line_state import LineState
from vulog.refusals import Invalid, NotAllowed, Stale


def untold():
    state = LineState(post(KAL).line_id)
    return len(state.untold(state.train(TRAIN)))


def test_a_supplement_tells_the_crew_only_once_it_is_confirmed(morning):
    driver = Driver().enter(code_for(set_out()))
    write(KAL, "fault", asset="as-503", effect="unusable")
    send(supplement := issue(KAL, "supplement", train=TRAIN))
    assert (stage_of(supplement), untold(), driver.crew.to_sign) == ("sent", 1, [])
    driver.state(place=KAL, open_line=True)
    assert (stage_of(supplement), untold()) == ("opened", 1)
    receipt = driver.sign().record
    assert (stage_of(supplement), untold()) == ("confirmed", 0)
    assert (Receipt.of(receipt).text_sha256, receipt.author) == (supplement.text_hash, None)
    assert Delivered.of(history_of(supplement).delivery).receipt == receipt.ref


@pytest.mark.parametrize(
    "wrong", [{"train": "35213"}, {"place": KAL}, {"open_line": True}, {"standing": False}], ids=str
)
def test_a_mismatch_tells_the_dispatcher_once_and_shows_nothing(morning, wrong):
    driver = Driver().enter(code_for(set_out()))
    write(KAL, "arrival-report", train=TRAIN)
    send(short_order())
    for _tap in range(2):
        with pytest.raises(Mismatch):
            driver.state(**{"place": "verpelet"} | wrong)
    assert (driver.crew.to_sign, driver.crew.given, count("cab-mismatch")) == ([], [], 1)
    assert "Eltérő bejelentkezés" in news_at(post(KAL)).phones[0].mismatch.text
    assert driver.state(place="verpelet").crew.to_sign
    assert news_at(post(KAL)).phones == []


def test_after_three_mismatches_the_dispatcher_must_admit_the_phone_again(morning):
    driver = reading(earlier := short_order())
    driver.sign()
    send(order := short_order())
    code = code_for(order)
    for place in ("verpelet", "bajpatak", "kisterenye"):
        with pytest.raises(Mismatch):
            driver.state(place=place)
    with pytest.raises(NotAllowed):
        driver.enter(code).state()
    assert [one.order for one in driver.crew.given] == [earlier]
    admit(order, driver)
    send(order, place="kisterenye")
    assert driver.state(place="kisterenye").sign().new


def test_the_statement_is_asked_again_after_a_while_or_a_departure(morning):
    driver = reading(short_order())
    form = driver.filled_in()
    for change in (lambda: morning.at("+15"), lambda: permit(TRAIN, KAL, "verpelet")):
        change()
        with pytest.raises(Stale, match="hol áll"):
            driver.sign(form)
        driver.state()
    assert driver.sign(form).new


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"items": [1]}, "Hiányzik: 2."),
        ({"items": [1, 2, 3]}, "nincs a szövegben"),
        ({"name": " . "}, "teljes nevét"),
        ({"name": "Név\0"}, "nem nyomtatható"),
        ({"role": "utas"}, "beosztását"),
        ({"text_sha256": "0" * 64}, "nem az a szöveg"),
    ],
)
def test_an_incomplete_receipt_is_none(morning, changed, cause):
    driver = reading(order := short_order(remarks="Második pont."))
    with pytest.raises((Invalid, Stale), match=cause):
        driver.sign(**changed)
    assert (count("cab-receipt"), history_of(order).delivery) == (0, None)


def test_taps_at_the_same_moment_make_one_receipt(committed_db, quick_print):
    write(KAL, "shift-begin")
    switch_on(KAL)
    driver = reading(short_order())
    form = driver.filled_in()
    answers = at_once(3, lambda _n: driver.sign(form))
    assert sorted(one.new for one in answers) == [False, False, True]
    assert (count("cab-receipt"), count("order-delivery")) == (1, 1)


def test_of_phones_at_the_same_moment_one_gets_in(committed_db, quick_print):
    write(KAL, "shift-begin")
    switch_on(KAL)
    code = code_for(short_order())
    drivers = at_once(3, lambda _n: Driver().enter(code))
    assert sorted(one.crew.is_in for one in drivers) == [False, False, True]


@pytest.mark.parametrize(
    ("meanwhile", "cause"),
    [
        (lambda order: short_order(replaces=order.label), "lecserélték"),
        (lambda order: deliver(order, dictated=True, read_back=True), "más módon"),
        (lambda o: by_dispatcher(recall, o, sending=Dispatch(o).latest.sending.pk), "visszahívta"),
        (lambda order: write(KAL, "shift-end", override="próba"), "szolgálatban"),
    ],
)
def test_a_receipt_that_has_been_overtaken_is_refused(morning, meanwhile, cause):
    driver = reading(order := short_order())
    form = driver.filled_in()
    meanwhile(order)
    with pytest.raises(Stale, match=cause):
        driver.sign(form)
    assert count("cab-receipt") == 0


def test_a_voided_delivery_is_not_made_again_by_the_old_form(morning):
    driver = reading(order := short_order())
    driver.sign(form := driver.filled_in())
    by_dispatcher(void_delivery, order, reason="más írta alá")
    with pytest.raises(Stale):
        driver.sign(form)
    assert (stage_of(order), driver.crew.given) == ("voided", [])
    send(order)
    assert driver.state().sign().new
    assert [one.stage for one in Dispatch(order).sendings] == ["confirmed", "voided"]


def test_with_no_receipt_in_time_the_desk_turns_to_dictation(morning):
    driver, dictated = reading(late := short_order()), short_order()
    send(dictated)
    deliver(dictated, dictated=True, read_back=True)
    for minutes, expected in (("+5", 0), ("+1", 1), ("+1", 1)):
        morning.at(minutes)
        call_time()
        assert count("cab-overdue") == expected
    assert [(one.sending.order, one.stage) for one in news_at(post(KAL)).sendings] == [
        (late, "overdue")
    ]
    assert driver.sign().new


def test_a_withdrawn_order_binds_on_the_phone_until_its_withdrawal_is_signed(morning):
    order = set_out()
    driver = reading(short_order(replaces=order.label))
    assert [one.binds_the_crew for one in driver.crew.given] == [True]
    driver.sign()
    assert [one.binds_the_crew for one in driver.crew.given] == [True, False]


def test_an_order_that_was_read_on_the_phone_has_left_the_office(morning):
    reading(order := short_order())
    with pytest.raises(Stale, match="már megnyitották"):
        by_dispatcher(cancel_order, order, reason="téves")
    with pytest.raises(Stale, match=r"megnyitottak: .*1/2026"):
        by_dispatcher(cancel_order, short_order(replaces="1"), reason="téves")


def test_the_railway_sets_how_long_a_statement_and_a_code_hold(morning, settings):
    settings.CAB_STATEMENT_MINUTES, settings.CAB_ACCESS_HOURS = 2, 1
    driver = reading(short_order())
    morning.at("+2", swept=False)
    assert (driver.crew.is_in, driver.crew.must_state) == (True, True)
    morning.at("+58", swept=False)
    assert "lejárt" in driver.crew.why_shut_out


def test_keys_are_signed_for_with_the_order(morning):
    order = issue(KAL, "verpelet", **SERVICE)
    with pytest.raises(Invalid, match="keys_handed_over"):
        send(order)
    driver = reading(order, keys_handed_over=True)
    with pytest.raises(Invalid, match="keys_received"):
        driver.sign()
    driver.sign(keys_received=True, role="shunting-leader")
    assert {held.holder for held in Custody.objects.all()} == {NAME}


def ask_for_key(order, **given):
    values = {"asset": ["kal-kapolna-mobile-phone"], "train": TRAIN} | given
    return by_dispatcher(ask_countersignature, order, duty="key-issue", values=values)


def test_an_entry_is_written_when_the_crew_countersigns_it(morning):
    driver = Driver().enter(code_for(order := short_order()))
    ask_for_key(order)
    with pytest.raises(Stale, match="már ellenjegyzésre vár"):
        ask_for_key(order)
    assert not Custody.objects.exists()
    receipt = driver.state().sign().record
    entry = Record.objects.get(duty="key-issue")
    assert entry.text.endswith(f"átvételt elismeri: {NAME}, mozdonyvezető.")
    assert (entry.entry.annex.cab_receipt, history_of(order).delivery) == (receipt.ref, None)


def test_the_dispatcher_cannot_fill_in_the_countersigner(morning):
    with pytest.raises(Invalid, match="countersigner"):
        ask_for_key(short_order(), countersigner="Valaki")
    assert count("cab-access") == 0


def test_an_entry_typed_by_hand_meanwhile_is_not_written_twice(morning):
    driver = Driver().enter(code_for(order := short_order()))
    ask_for_key(order)
    form = driver.state().filled_in()
    write(KAL, "key-issue", asset="bajpatak-key-ring", train=TRAIN)
    assert driver.crew.to_sign
    write(KAL, "key-issue", asset="kal-kapolna-mobile-phone", train=TRAIN)
    with pytest.raises(Stale, match="más módon"):
        driver.sign(form)
