"""Who reaches a run's page, and for how long."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from cab import codes, throttle
from cab.actions.access import revoke_access
from cab.actions.stating import Mismatch
from cab.state.dispatch import Dispatch, news_at
from cab.switch import is_on
from tests.cab.riding import (
    BACK,
    KAL,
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
from tests.faults.acting import sign_in
from tests.orders.giving import deliver
from tests.support.shifts import correct, person, post, void, write
from vulog.ledger.models import Record
from vulog.network.models import Role
from vulog.refusals import Invalid, NotAllowed, Stale


def test_it_is_off_until_an_administrator_turns_it_on(shift, quick_print, client):
    shift.begin(KAL)
    order = short_order()
    with pytest.raises(NotAllowed, match="nincs bekapcsolva"):
        send(order)
    sign_in(client, person("gazda", role=Role.ADMINISTRATOR))
    client.post(f"/office/posts/{KAL}/", {"form": "post", "key": "k", "cab": "on"})
    assert Record.objects.latest("pk").content["changes"] == {"cab": {"from": False, "to": True}}
    send(order)
    assert not is_on("kisterenye")


def test_the_command_switches_posts_and_refuses_an_unknown_one(shift):
    with pytest.raises(CommandError, match="no such post: sehol"):
        call_command("cab", "--on", KAL, "sehol")
    call_command("cab", "--on", KAL, "szajol", stdout=StringIO())
    call_command("cab", "--off", "szajol", "kisterenye", stdout=(out := StringIO()))
    assert out.getvalue() == f"Delivery to the cab is on at: {KAL}.\n"
    assert count("post-changed") == 3


def test_switching_off_shuts_the_page_and_turns_the_desk_to_dictation(morning):
    driver = reading(order := short_order())
    form = driver.filled_in()
    switch_on(KAL, on=False)
    with pytest.raises(NotAllowed, match="kikapcsolták"):
        driver.sign(form)
    assert [one.needs_dictation for one in news_at(post(KAL)).sendings] == [True]
    assert deliver(order, dictated=True, read_back=True)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("", "Nincs ilyen"), ("1234 5678 9012", "Nincs ilyen"), ("{check}", "ellenőrző kód")],
)
def test_a_wrong_code_opens_nothing(morning, typed, cause):
    code_for(order := short_order())
    for code in (typed.format(check=order.code), f"{order.code}.{'0' * 20}"):
        with pytest.raises(Invalid, match=cause if "." not in code else "Nincs ilyen"):
            (driver := Driver()).enter(code)
        assert driver.crew is None


def test_wrong_codes_are_throttled_by_network_and_a_phone_that_is_in_goes_on(morning):
    driver, code = reading(short_order()), code_for(short_order("35213"))
    for n in range(throttle.MISSES_OF_A_NETWORK):
        with pytest.raises(Invalid):
            Driver(address=f"2001:db8::{n}").enter("0" * 12)
    with pytest.raises(throttle.TooManyTries):
        Driver(address="2001:db8::ffff").enter(code)
    assert driver.sign().new
    morning.at("+11")
    assert Driver(address="2001:db8::ffff").enter(code).crew.is_in


def test_a_code_entered_twice_is_one_phone(morning):
    code = code_for(order := short_order())
    assert Driver().enter(code).enter(code.replace(" ", "-")).crew.is_in
    assert (Dispatch(order).waiting, count("cab-access")) == ([], 2)


def test_a_second_phone_waits_and_takes_the_place_of_the_first_only_if_admitted(morning):
    first = reading(order := short_order())
    form, second = first.filled_in(), Driver().enter(code_for(order))
    assert (second.crew.is_waiting, second.crew.sendings) == (True, [])
    assert [phone.cause for phone in news_at(post(KAL)).phones] == ["second"]
    with pytest.raises(NotAllowed, match="beengedésre vár"):
        second.sign(form)
    admit(order, second)
    with pytest.raises(NotAllowed, match="másikat engedett be"):
        first.sign(form)
    assert (second.crew.must_state, second.crew.to_sign) == (True, [])
    assert second.state().sign().new


def test_the_qr_code_on_paper_only_asks_to_be_admitted(morning):
    order = set_out()
    entrance = codes.entrance_of(order.code)
    stranger, driver = Driver().enter(entrance), Driver().enter(entrance)
    assert (driver.crew.is_waiting, driver.crew.given) == (True, [])
    admit(order, stranger, admit=False)
    admit(order, driver)
    assert "elutasította" in stranger.crew.why_shut_out
    assert driver.crew.given == []
    assert [one.order for one in driver.state().crew.given] == [order]


def test_a_waiting_phone_gets_in_with_the_dictated_code(morning):
    order = short_order()
    driver = Driver().enter(codes.entrance_of(order.code)).enter(code_for(order))
    assert (driver.crew.is_in, Dispatch(order).waiting) == (True, [])


def test_a_revoked_code_and_its_phone_stop_working_and_a_new_code_differs(morning):
    driver = reading(order := short_order())
    code, form = code_for(order), driver.filled_in()
    by_dispatcher(revoke_access, order)
    for attempt in (lambda: driver.sign(form), lambda: Driver().enter(code)):
        with pytest.raises(NotAllowed, match="letiltotta"):
            attempt()
    assert stage_of(order) == "unreachable"
    send(order)
    assert code_for(order) != code
    assert driver.enter(code_for(order)).state().sign().new


def test_the_page_has_nothing_of_another_train(morning):
    driver = reading(short_order())
    other = reading(short_order("35213"), "35213")
    assert [one.sending.order.trains for one in driver.crew.sendings] == [[TRAIN]]
    with pytest.raises(Stale, match="nem az a szöveg"):
        driver.sign(other.filled_in())


def test_it_lasts_through_the_return_trip_ends_with_it_and_is_not_tomorrows(morning):
    code = code_for(set_out())
    driver = Driver().enter(code)
    morning.at("07:00")
    write(KAL, "arrival-report", train=TRAIN)
    permit(BACK, "verpelet", KAL)
    send(short_order(BACK))
    assert driver.state(BACK, "verpelet").sign().new
    morning.at("08:00")
    arrival = write(KAL, "arrival-report", train=BACK)
    assert "véget ért" in driver.crew.why_shut_out
    void(arrival)
    assert driver.crew.is_in
    write(KAL, "arrival-report", train=BACK)

    morning.at("09:00")
    send(again := short_order())
    write(KAL, "driver-check-in", train=TRAIN)
    assert (driver.crew.is_in, code_for(again) == code) == (False, False)
    with pytest.raises(NotAllowed, match="véget ért"):
        Driver().enter(code)


def test_it_never_reaches_the_next_day_even_if_the_books_never_see_the_train(morning):
    driver = reading(short_order())
    morning.at("05:50")
    send(tomorrows := short_order())
    assert (driver.crew.is_in, Dispatch(tomorrows).phone) == (False, None)


def test_it_survives_a_correction_a_rebuild_and_a_renumbering(morning):
    driver = Driver().enter(code_for(set_out()))
    correct(Record.objects.get(duty="driver-check-in"), occurred_at="05:59")
    call_command("rebuild_state", stdout=StringIO())
    write(KAL, "train-renumbered", train=TRAIN, new_train="55299")
    send(short_order("55299"))
    assert driver.state("55299").sign().new


def test_it_ends_when_the_train_is_cancelled(morning):
    write(KAL, "driver-check-in", train=TRAIN)
    driver = reading(short_order())
    form = driver.filled_in()
    write(KAL, "train-cancelled", train=TRAIN)
    with pytest.raises(NotAllowed, match="véget ért"):
        driver.sign(form)
    assert news_at(post(KAL)).sendings == []


def test_another_post_sends_to_the_same_page_only_with_its_own_switch(morning):
    driver = Driver().enter(code_for(set_out()))
    morning.begin("kisterenye")
    theirs = short_order(at="kisterenye")
    with pytest.raises(NotAllowed):
        send(theirs)
    switch_on("kisterenye")
    send(theirs)
    assert driver.state().sign().record.post_id == "kisterenye"


def test_after_a_change_of_the_secret_key_the_desk_offers_a_new_code(morning, settings):
    driver = reading(order := short_order())
    settings.SECRET_KEY = "másik" * 12
    assert (driver.crew, stage_of(order)) == (None, "unreachable")
    assert Driver().enter(code_for(order)).crew.is_in


def test_where_no_arrival_is_logged_the_page_outlives_the_run_for_a_while(
    shift, quick_print, settings
):
    shift.begin("szajol", "tiszatenyo", "mezotur")
    switch_on("szajol")
    write("mezotur", "line-grant", train="7210")
    shift.at("06:20")
    write("tiszatenyo", "train-time", train="7210", event="passing")
    send(order := short_order("7210", "szajol", **{"from": "szajol", "to": "mezotur"}))
    driver = Driver().enter(code_for(order))
    with pytest.raises(Mismatch):
        driver.state("7210", "szajol")
    driver.state("7210", "ketpo").sign()

    shift.at("07:30")
    write("mezotur", "line-grant", train="7210")
    send(next_train := short_order("7210", "szajol"))
    assert ([one.order for one in driver.crew.given], driver.crew.awaited) == ([order], [])
    assert code_for(next_train) != code_for(order)
    shift.at("09:00")
    assert "véget ért" in driver.crew.why_shut_out
    settings.CAB_LAPSED_RUN_HOURS = 4
    assert driver.crew.is_in
