"""Working the desk in a browser, from taking the post to handing it over."""

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line, wait_until_ready
from tests.support.shifts import PASSWORD, findings, person, write
from vulog.ledger.models import Record

pytestmark = pytest.mark.browser


def test_a_shift_from_taking_the_post_to_ending_it(page_of):
    page = page_of(person("elso", "also", "felso"))
    relief = person("masodik", "also")
    page.goto("/")
    page.get_by_role("link", name="Szolgálat megkezdése").first.click()
    expect(page.locator("#form .sentence")).to_contain_text("a szolgálatot megkezdtem")
    page.keyboard.press("Enter")
    expect(page.locator("template[data-form=note]")).to_be_attached()
    wait_until_ready(page)

    enter(page, "indulasi 72x0 +15")
    train = page.locator("[name=f-train]")
    train.fill("72x0")
    page.keyboard.press("Enter")
    expect(page.locator("[data-field=train] .error")).to_contain_text("így írja")
    expect(train).to_have_value("72x0")
    train.fill("7210")
    expect(page.locator("#form .sentence")).to_contain_text("A 7210 sz. vonat kb.")
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("7210")

    enter(page, "javitas 2")
    train.fill("7212")
    page.keyboard.type("\nelhallás\n")
    expect(last_line(page)).to_contain_text("2. sor javítása: elhallás")
    last_line(page).get_by_role("button").click()
    page.locator("[name=reason]").fill("elmarad")
    page.get_by_role("button", name="A sor visszavonása").click()
    expect(page.locator("#book del")).to_have_count(2)

    page.get_by_role("link", name="Szolgálatátadás").click()
    page.get_by_label("Az átadó jelszava").fill(PASSWORD)
    page.get_by_label("Átvevő", exact=True).select_option(label=relief.name)
    page.get_by_label("Az átvevő jelszava").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("#shift")).to_contain_text(relief.name)
    wait_until_ready(page)
    page.get_by_role("button", name="Szolgálat befejezése").click()
    page.keyboard.press("Enter")
    expect(page.locator("#shift")).to_contain_text("Senki sincs szolgálatban")


def test_a_stopped_permission_cannot_be_overridden_without_looking(desk_at):
    page = desk_at("also")
    write("also", "work-permit")
    enter(page, "inditasi 7210 koz")
    expect(page.locator("#form .conflict")).to_contain_text("munka végezhető")
    page.keyboard.type("\nfelj a következő sor\n")
    expect(page.locator("#form [data-message]")).to_contain_text("Nincs előjegyezve")
    assert not Record.objects.filter(duty="departure-permit").exists()

    page.get_by_role("button", name="Felülbírálás indokkal").click()
    page.keyboard.type("A munkacsapat levonult.\n")
    expect(last_line(page)).to_contain_text("felülbírálva A munkacsapat levonult.")
    expect(page.locator("[data-finding=rule-breach]")).to_be_visible()


def test_a_message_is_confirmed_with_one_click_or_written_as_it_was_heard(desk_at):
    page = desk_at("also")
    write("felso", "shift-begin")
    for train in ("7210", "7212"):
        write("felso", "expected-departure", train=train)
    expect(page.locator("[data-inbox]")).to_have_count(2)
    page.get_by_role("button", name="Előjegyzem").first.dblclick()
    expect(last_line(page)).to_contain_text("7210")
    expect(page.locator("[data-inbox]")).to_have_count(1)

    page.get_by_role("button", name="Megnyitás").click()
    page.locator("[name=f-departure]").fill("+40")
    page.keyboard.press("Enter")
    expect(page.locator("[data-finding=mismatch]")).to_be_visible()
    assert {post for _kind, post, _duty, _open in findings()} == {"also", "felso"}


def test_one_of_several_open_items_is_chosen_in_the_form(desk_at):
    page = desk_at("also")
    _first, second = (write("also", "work-permit", until=until) for until in ("+30", "+60"))
    enter(page, "munka vege kozepso")
    page.get_by_label("Melyik nyitott tételről szól").select_option(second.ref)
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("befejeződött")
    assert Record.objects.get(duty="work-end").content["item"] == second.ref


def test_the_bridge_counts_the_roads_clearance_down(desk_at):
    page = desk_at("kiskore-tiszahid")
    clearing = page.locator("#clearing")
    expect(clearing).to_have_text("8:00")
    page.get_by_label("Korlátozott távolbalátás").check()
    expect(clearing).to_have_text("10:00")
    page.get_by_role("button", name="Közút lezárva").click()
    page.reload()
    expect(clearing).to_contain_text("9:")
