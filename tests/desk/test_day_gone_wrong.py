"""A dispatcher gets out of each kind of trouble with what the desk offers."""

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter
from tests.desk.client import Desk
from tests.desk.test_live_trains import KAL, KEYS, fail_the_block, grant, permit
from tests.support.shifts import write
from vulog.ledger.models import Record
from vulog.logbook.draft.inheritance import told_in


def card(page, train):
    return page.locator(f"#open [data-train='{train}']")


def take(page, train, duty, **typed):
    card(page, train).locator(f"[data-duty={duty}]").click()
    for name, value in typed.items():
        page.locator(f"#form [name=f-{name}]").fill(value)
    expect(page.locator("#form .sentence")).to_be_visible()
    expect(page.locator("#form .gap")).to_have_count(0)
    page.locator("#form button.primary").click()


def two_notices():
    failure = fail_the_block()
    slow = write("szajol", "speed-restriction", section="ketpo-mezotur")
    return f"block-failure:{failure.ref}", f"speed-restriction:{slow.ref}"


@pytest.mark.browser
def test_a_train_is_cancelled_and_the_next_is_renumbered_fails_and_is_rescued(desk_at):
    page = desk_at(KAL)
    permit("35213")
    expect(card(page, "35213")).to_contain_text("úton van")
    card(page, "35213").locator("summary").click()
    # The fold stays open while the desk is redrawn.
    write(KAL, "key-issue", train="35213", asset=KEYS)
    expect(page.locator("#open [data-custody]")).to_have_count(2)
    take(page, "35213", "train-cancelled")
    expect(card(page, "35213")).to_contain_text("elmarad")
    take(page, "35213", "key-return")
    expect(page.locator("#open [data-train], #open [data-custody]")).to_have_count(0)

    permit("35215", "bajpatak")
    card(page, "35215").locator("summary").click()
    take(page, "35215", "train-renumbered", new_train="35217")
    expect(card(page, "35217")).to_contain_text("Korábbi száma: 35215")
    card(page, "35217").locator("summary").click()
    take(page, "35217", "train-failed")
    expect(card(page, "35217")).to_contain_text("szolgálatképtelen")

    permit("35291", "sirok", rescue=True)
    expect(card(page, "35291")).to_contain_text("segélyvonat")
    take(page, "35217", "train-turned-back", to="Kál-Kápolna")
    expect(card(page, "35217")).to_contain_text("→ Kál-Kápolna")


@pytest.mark.browser
def test_in_a_block_failure_a_crew_is_told_what_is_ticked(desk_at):
    page = desk_at("szajol")
    write("mezotur", "shift-begin")
    grant("7210")
    failure, _slow = two_notices()
    expect(card(page, "7210")).to_contain_text("Sebességkorlátozás")

    enter(page, "rend 7210 i")
    page.locator("[name=f-text]").fill("A térköz használhatatlan.")
    expect(page.locator("[name=tells]")).to_have_count(2)
    page.keyboard.press("Enter")
    expect(page.locator("[name=tells]").first).to_be_focused()
    page.locator(f"[name=tells][value='{failure}']").press("Space")
    page.reload()
    expect(page.locator(f"[name=tells][value='{failure}']")).to_be_visible()
    page.keyboard.press("Enter")

    expect(card(page, "7210").locator("[data-untold]")).to_have_text("Közlendő: Sebességkorlátozás")
    assert not Record.objects.get(duty="oral-order").entry.warnings


def test_no_tick_is_warned_of_and_a_correction_may_take_a_tick_back(shift):
    shift.begin("szajol", "mezotur")
    grant("7210")
    notices, desk = two_notices(), Desk("szajol")
    values = {"train": "7210", "read_back": "igen", "text": "Lassan."}
    seen = desk.preview("oral-order", values, tells="")
    assert [subject for subject, _text in seen["notices"]] == list(notices)
    assert "nincs megjelölve" in seen["html"]

    order = write("szajol", "oral-order", train="7210", tells=notices[:1])
    assert desk.get(f"lines/traffic/{order.number}/amend/").json()["tells"] == [notices[0]]
    desk.amend(order, reason="nem közöltem", tells="")
    assert told_in(order.latest()) == set() != told_in(order)


def test_even_a_lone_notice_is_told_only_by_its_tick(shift):
    shift.begin("szajol", "mezotur")
    grant("7210")
    write("szajol", "speed-restriction", section="ketpo-mezotur")
    desk, values = Desk("szajol"), {"train": "7210", "read_back": "igen", "text": "Álljon meg."}

    assert len(desk.preview("oral-order", values)["notices"]) == 1
    desk.save("oral-order", values)
    order = Record.objects.get(duty="oral-order")
    assert (told_in(order), order.entry.warnings[0].guard) == (set(), "notices-not-chosen")
