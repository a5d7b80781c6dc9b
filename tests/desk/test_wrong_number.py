"""The form that corrects a train's number in all of its entries, and the partner's card."""

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line, wait_until_ready
from tests.desk.client import Desk, parsed, words
from tests.desk.test_keystrokes import MANUAL
from tests.logbook.test_wrong_number import KAL, KISTERENYE, RIGHT, WRONG, send
from tests.support.shifts import void, write
from vulog.ledger.models import Record


def address(record):
    return f"lines/traffic/{record.number}/wrong-number/"


def form_for(record):
    return parsed(Desk(record.post_id).get(address(record)).json()["html"])


def correct_all(record, **changes):
    form = form_for(record)
    desk, ticked = Desk(record.post_id), form.xpath("//*[@checked]/@value")
    sent = {"right": RIGHT, "reason": "elhallás", "records": ticked, "shown": ""} | changes
    return desk.save("", path=form.get("data-url").removeprefix(desk.url), **sent)


def corrected(slug):
    return [one.train for one in Record.objects.filter(post=slug, kind=Record.CORRECTION)]


def test_each_desk_shows_the_disagreement_as_one_card(shift):
    shift.begin(KAL, KISTERENYE)
    assert correct_all(send(WRONG)).status_code == 201

    for slug, buttons in ((KAL, []), (KISTERENYE, ["Nálam is javítom"])):
        owed = Desk(slug).part("owed")
        (card,) = owed.xpath("//*[@data-misnumbered]")
        assert [words(button) for button in card.xpath(".//button")] == buttons
        assert not owed.xpath("//*[@data-finding='mismatch']")


def test_an_entry_that_an_order_wrote_is_shown_but_cannot_be_ticked(shift):
    shift.begin(KAL)
    check_in = write(KAL, "driver-check-in", train=WRONG)
    delivery = write(KAL, "order-delivered", train=WRONG, annex={"order": f"{KAL}.order/1"})

    form = form_for(check_in)
    assert form.xpath("//*[@name='records']/@value") == [check_in.ref]
    assert "Csere újjal" in words(*form.xpath("//*[@data-fixed]"))
    assert list(correct_all(check_in, records=[delivery.ref]).json()["errors"]) == ["records"]


def test_another_posts_entry_or_a_void_one_is_refused(shift):
    shift.begin(KAL, KISTERENYE)
    permit = send(WRONG)
    theirs = Record.objects.get(post=KISTERENYE, duty="line-grant")
    assert list(correct_all(permit, records=[theirs.ref]).json()["errors"]) == ["records"]
    void(permit)
    assert Desk(KAL).get(address(permit)).status_code == 404


@pytest.mark.browser
def test_five_entries_take_the_keys_that_the_manual_says_and_the_partner_two(desk_at):
    theirs, page = desk_at(KISTERENYE), desk_at(KAL)
    expect(last_line(page)).to_be_visible()
    permit = send(WRONG)
    expect(last_line(page)).to_have_attribute("data-ref", permit.ref)
    page.evaluate("() => { window.pressed = 0; onkeydown = () => { pressed++ } }")

    enter(page, "tev")
    expect(page.locator("#id_right")).to_be_focused()
    page.keyboard.type(f"{RIGHT}\nelhallas\n")

    expect(last_line(page)).to_contain_text("elhallas")
    assert corrected(KAL) == [RIGHT] * 5
    assert f"`tev⏎{RIGHT}⏎elhallas⏎` | {page.evaluate('pressed')} |" in MANUAL.read_text()

    expect(theirs.locator("[data-misnumbered]")).to_be_visible()
    enter(theirs, "")
    expect(theirs.locator("#form button.primary")).to_be_focused()
    theirs.keyboard.press("Enter")
    expect(theirs.locator("[data-misnumbered]")).to_have_count(0)
    assert corrected(KISTERENYE) == [RIGHT] * 2


@pytest.mark.browser
def test_nothing_typed_is_lost_on_the_way_from_a_correction_through_a_stop(desk_at):
    page = desk_at(KAL)
    check_in = write(KAL, "driver-check-in", train=WRONG)
    write(KAL, "key-issue", train=WRONG, countersigner="Próba Pál")
    write(KAL, "ready-report", train=WRONG)
    permit = write(KAL, "departure-permit", train=WRONG, to="verpelet", override="próba")
    expect(last_line(page)).to_have_attribute("data-ref", permit.ref)

    enter(page, f"jav {permit.number}")
    page.locator("[name=f-train]").fill(RIGHT)
    page.locator("#id_reason").fill("elírás")
    page.locator("[data-switch-to]").press("Enter")
    expect(page.locator("[name=countersigned_by]")).to_be_focused()
    page.keyboard.type("Próba Pál")
    page.locator(f"[value='{check_in.ref}']").uncheck()
    page.reload()
    wait_until_ready(page)
    page.locator("#id_right").press("Enter")

    # Without its check-in, the permit is one for a train whose driver never called.
    page.locator("[data-override]").click()
    expect(page.locator("[data-objections]")).to_contain_text("jelentkez")
    assert not corrected(KAL)
    page.keyboard.type("bejelentkezett\n")
    expect(last_line(page)).to_contain_text("bejelentkezett")
    assert corrected(KAL) == [RIGHT] * 3
    expect(page.locator("#unsaved li")).to_have_count(0)
