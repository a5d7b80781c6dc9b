"""In Chromium: what is typed outlives a reload, an expired login and a lost network."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.support.shifts import PASSWORD, dispatcher, inspector, person, write
from vulog.ledger.models import Record
from vulog.network.models import Role

pytestmark = pytest.mark.browser
POST = "/posts/kal-kapolna"
INSPECT = "/audit/inspect/kal-kapolna/"
TEXT = "Első sor <b>\nmásodik sor"
SECRET = "never-to-be-kept"

# Changes every field of the page, and says how many forms had more than a line.
TYPE_EVERYWHERE = """(secret) => {
  for (const field of document.querySelectorAll("main form :is(input, select, textarea)")) {
    if (["hidden", "file"].includes(field.type)) continue;
    if (field.type === "password" || field.autocomplete === "one-time-code") field.value = secret;
    else if (["checkbox", "radio"].includes(field.type)) field.checked = !field.checked;
    else if (field.options) field.selectedIndex = field.options.length - 1;
    else field.value = { number: "7", date: "2027-03-02", month: "2027-03", time: "07:07" }[field.type] ?? "beírt";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
}"""  # noqa: E501
READ = """() => [...document.querySelectorAll("main form")]
  .map((form) => [...form.querySelectorAll("select, textarea, input")]
    .filter(({ type }) => !["hidden", "file", "password"].includes(type)))
  .filter((fields) => fields.length > 1 || fields[0]?.type === "textarea")
  .flat().map((field) => [field.name, field.value, field.checked])"""


def stored(page):
    return page.evaluate(
        "Object.entries(localStorage).filter(([name]) => name.startsWith('vulog.typed.')).join()"
    )


def sign_in(page, someone):
    page.fill("[name=username]", someone.username)
    page.fill("[name=password]", PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_selector("[data-sign-out]")


@pytest.fixture
def on_duty(site):
    write("kal-kapolna", "shift-begin")
    return dispatcher("kal-kapolna")


@pytest.fixture
def inspecting(page_of, on_duty):
    page = page_of(inspector("kal-kapolna"))
    page.goto(INSPECT)
    page.locator("textarea").first.fill(TEXT)
    return page


def send(page):
    page.locator("main form button.primary").click()


def is_back(page):
    expect(page.locator("textarea").first).to_have_value(TEXT)
    expect(page.locator(".kept")).to_contain_text("Visszaírtuk")


def test_every_kind_of_field_outlives_a_reload_but_no_password(page_of, on_duty):
    write("kal-kapolna", "fault", asset="s-444")
    visits = {
        on_duty: [
            f"{POST}/faults/new/",
            f"{POST}/faults/kal-kapolna/1/",
            f"{POST}/handover/",
            "/audit/",
        ],
        person("gazda", role=Role.ADMINISTRATOR): [f"/office/people/{on_duty.pk}/"],
    }
    for someone, addresses in visits.items():
        page = page_of(someone)
        for address in addresses:
            page.goto(address)
            blank = page.evaluate(READ)
            page.evaluate(TYPE_EVERYWHERE, SECRET)
            typed = page.evaluate(READ)
            page.reload()
            assert page.evaluate(READ) == typed != blank, address
        page.goto("/accounts/profile/second-factor/")
        page.evaluate(TYPE_EVERYWHERE, SECRET)
        assert SECRET not in stored(page)


def test_text_sent_after_the_login_expired_comes_back_and_is_kept_until_saved(inspecting):
    page = inspecting
    Session.objects.all().delete()
    send(page)
    page.wait_for_url("**/login/**")
    sign_in(page, inspector())
    is_back(page)
    send(page)
    page.wait_for_url(lambda address: not address.endswith(INSPECT))
    assert Record.objects.filter(text__contains="második sor").count() == 1
    assert stored(page) == ""


def test_text_sent_with_no_network_comes_back_and_can_be_dropped(inspecting):
    page = inspecting
    page.context.set_offline(True)
    with page.expect_event("requestfailed"):
        send(page)
    page.close()
    page.context.set_offline(False)
    page = page.context.new_page()
    page.goto(INSPECT)
    is_back(page)
    expect(page.locator(".kept")).to_contain_text("nem tudni, megérkezett-e")
    page.get_by_role("button", name="Nem kérem vissza").click()
    expect(page.locator("textarea").first).to_have_value("")
    assert stored(page) == ""


def test_refused_text_is_still_kept(inspecting):
    page = inspecting
    page.locator("textarea").first.fill(refused := "vezérlő \x07 jel")
    send(page)
    page.wait_for_selector(".error, .notice.danger")
    page.goto(INSPECT)
    expect(page.locator("textarea").first).to_have_value(refused)


def test_the_next_person_does_not_get_it(inspecting):
    page = inspecting
    for someone, text in [
        (person("masik", "kal-kapolna", role=Role.INSPECTOR), ""),
        (inspector(), TEXT),
    ]:
        page.get_by_role("button", name="Kilépés").click()
        page.wait_for_url("**/login/**")
        sign_in(page, someone)
        page.goto(INSPECT)
        assert page.locator("textarea").first.input_value() == text


def test_an_order_draft_outlives_an_expired_login(page_of, on_duty):
    page = page_of(on_duty)
    page.goto(f"{POST}/orders/new/free-text/")
    with page.expect_navigation():
        page.get_by_role("button", name="Új pont").click()
    Session.objects.all().delete()
    item = page.locator("[name='own:text']").last
    item.fill(TEXT)
    page.fill("[name=password]", SECRET)
    item.focus()
    expect(page.locator("#sign-in-again")).to_be_visible()
    expect(item).to_be_focused()
    assert page.locator("[name=username]").count() == 0
    assert SECRET not in stored(page)

    page.click("#sign-in-again")
    sign_in(page, on_duty)
    expect(item).to_have_value(TEXT)
    expect(page.locator("#preview")).to_contain_text("második sor")
    expect(page.locator("[data-saved]")).to_be_visible()
    assert stored(page) == ""
