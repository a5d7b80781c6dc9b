"""An entry is not saved over a warning that its author has not had on the screen."""

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line
from tests.desk.client import Desk
from tests.support.shifts import write
from vulog.ledger.models import Record

NO_ORDER = "nem kézbesítettek Írásbeli rendelkezést"
PERMIT = {"train": "55902", "to": "verpelet"}


def make_ready():
    """All that the train needs but its written order, for which there is a warning."""
    write("kal-kapolna", "driver-check-in", train="55902")
    return write("kal-kapolna", "ready-report", train="55902")


def permits():
    return Record.objects.filter(duty="departure-permit")


def test_only_the_warnings_that_were_shown_let_an_entry_through(shift):
    shift.begin("kal-kapolna")
    make_ready()
    desk = Desk("kal-kapolna")
    for shown in ("", "Egy másik figyelmeztetés."):
        held = desk.save("departure-permit", PERMIT, shown=shown).json()
        assert held["refused"] == "unseen"
        assert NO_ORDER in held["message"]
    assert not permits()

    shown = desk.preview("departure-permit", PERMIT)["objections"]
    for status in (201, 200):
        assert desk.save("departure-permit", PERMIT, shown=shown, key="k").status_code == status


def test_an_override_does_not_cover_a_breach_that_arose_after_it_was_typed(shift):
    shift.begin("kal-kapolna")
    write("kal-kapolna", "driver-check-in", train="55902")
    desk = Desk("kal-kapolna")
    shown = desk.preview("departure-permit", PERMIT)["objections"]
    write("kal-kapolna", "departure-permit", train="35213", to="verpelet", override="Próba.")
    held = desk.save("departure-permit", PERMIT, shown=shown, override="Szóban jelentette.").json()
    assert held["refused"] == "unseen"
    assert "35213" in held["message"]


@pytest.fixture
def page(desk_at):
    page = desk_at("kal-kapolna")
    ready = make_ready()
    expect(last_line(page)).to_have_attribute("data-ref", ready.ref)
    return page


@pytest.mark.browser
def test_enter_ahead_of_the_preview_saves_only_what_has_no_warning(page):
    page.route("**/preview/", lambda route: route.abort())
    enter(page, "felj")
    page.keyboard.type("Nincs mire figyelmeztetni.\n")
    expect(last_line(page)).to_contain_text("Nincs mire")

    enter(page, "ind")
    page.keyboard.type("55902\n")
    page.locator("[name=f-to]").fill("Verpelét")
    page.keyboard.press("Enter")
    expect(page.locator("#form [data-message]")).to_contain_text("Olvassa el")
    assert not permits()

    page.unroute("**/preview/")
    page.locator("[name=f-train]").focus()
    expect(page.locator("#form .preview")).to_contain_text(NO_ORDER)
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("Engedélyt adtam")


@pytest.mark.browser
def test_an_entry_typed_offline_waits_with_its_warning_and_holds_up_no_other(page):
    page.context.set_offline(True)
    enter(page, "ind")
    page.keyboard.type("55902\n")
    page.locator("[name=f-to]").fill("Verpelét")
    page.keyboard.press("Enter")
    enter(page, "felj")
    page.keyboard.type("Utána.\n")
    page.keyboard.type("felj közben")
    page.context.set_offline(False)
    expect(last_line(page)).to_contain_text("Utána.")
    expect(page.locator("#unsaved")).to_contain_text("figyelmeztetés vár")
    expect(page.locator("#unsaved")).to_contain_text(NO_ORDER)

    page.keyboard.press("Escape")
    page.locator("#unsaved").get_by_role("button", name="Megnyitás").click()
    expect(page.locator("#form .preview")).to_contain_text(NO_ORDER)
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("Engedélyt adtam")
