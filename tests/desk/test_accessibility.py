from datetime import timedelta

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.desk.browsing import enter, wait_until_ready
from tests.support.shifts import correct, write
from vulog import clock
from vulog.watch.sweep import sweep

pytestmark = pytest.mark.browser

PAGES = [
    "book/",
    "trains/",
    "graph/",
    "handover/",
    "registers/attendance/",
    "lines/traffic/2/",
    "..",
]


def serious_findings(page):
    """In both themes."""
    found = []
    for _theme in range(2):
        page.evaluate("document.querySelector('[data-theme-switch]').click()")
        found += [
            (page.url, violation["id"], node["html"][:160], node["failureSummary"][:240])
            for violation in Axe().run(page).response["violations"]
            for node in violation["nodes"]
            if violation["impact"] in ("serious", "critical")
        ]
    return found


@pytest.fixture
def busy(desk_at):
    page = desk_at("also")
    write("also", "departure-permit")
    write("also", "work-permit")
    write("also", "key-issue")
    write("also", "fault", asset="test-crossing")
    correct(write("also", "expected-departure", train="7212"), train="7214")
    with clock.simulated(clock.now() - timedelta(minutes=10)):
        write("felso", "shift-begin")
        write("felso", "expected-departure")
    write("felso", "expected-departure", train="7216")
    sweep()
    page.reload()
    wait_until_ready(page)
    return page


def test_axe_finds_nothing_serious_by_day_or_night(busy):
    page = busy
    page.keyboard.press("F2")
    expect(page.locator("#register .step.owed").first).to_be_visible()
    found = serious_findings(page)
    page.keyboard.press("F2")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#line-preview .sentence")).to_be_visible()
    found += serious_findings(page)
    enter(page, "inditasi 7218 koz")
    page.get_by_role("button", name="Felülbírálás indokkal").click()
    page.keyboard.press("Enter")
    expect(page.locator("#form .error")).to_be_visible()
    found += serious_findings(page)
    for path in PAGES:
        page.goto(f"/posts/also/{path}")
        found += serious_findings(page)
    assert not found


def test_the_entry_line_and_what_is_owed_are_in_view_on_a_laptop_and_a_tablet(busy):
    for width, height in [(1366, 768), (1024, 768), (768, 1024)]:
        busy.set_viewport_size({"width": width, "height": height})
        expect(busy.locator("#command")).to_be_in_viewport(ratio=1)
        expect(busy.locator("[data-inbox]").first).to_be_in_viewport()
        assert busy.evaluate("document.documentElement.scrollWidth") <= width
