"""Counts the keys that reach the page, and holds the table in docs/desk.md to the counts."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import last_line
from tests.support.shifts import write
from vulog.ledger.models import Record

pytestmark = pytest.mark.browser

MANUAL = Path(__file__).parents[2] / "docs/desk.md"
MOST = 15
# A duty, what is typed for it, and what must then stand in the book.
AT_SZAJOL = [
    ("expected-departure", "ind 7210 1425\n", "7210 sz. vonat előreláthatóan"),
    ("train-time", "ido 7210 at\n", "áthaladt"),
    ("ready-report", "kesz 7212\n", "7212"),
    ("line-request", "7212\n1425\nme\n", "14 óra 25"),
    ("line-grant", "eng 7213 mez\n", "7213"),
]
AT_KAL_KAPOLNA = [
    ("driver-check-in", "be 55902\n", "55902"),
    ("departure-permit", "ind 55902 ver\n\n", "Verpelétre"),
    ("arrival-report", "erk 55902\n", "Verpelétre megérkezett"),
    ("shunting-permit", "tol 55902\n", "Verpeléten"),
    ("shunting-end", "tv i n\n", "Verpeléten"),
]


def keystrokes(page, post, duty, typed, sentence):
    page.evaluate("() => { window.pressed = 0; onkeydown = () => { pressed++ } }")
    lines = page.locator("#book tr[data-ref]").count()
    expect(page.locator("#command")).to_be_focused()
    for n, part in enumerate(typed.splitlines(keepends=True)):
        if n:
            expect(page.locator("#form .sentence")).to_be_visible()
        page.keyboard.type(part)
    expect(page.locator("#book tr[data-ref]")).to_have_count(lines + 1)
    expect(last_line(page)).to_contain_text(sentence)
    assert Record.objects.filter(book=f"{post}.traffic").latest("pk").duty == duty
    count = page.evaluate("pressed")
    assert f"`{typed.replace(chr(10), '⏎')}` | {count} |" in MANUAL.read_text()
    return count


def test_routine_entries_on_the_main_line(desk_at):
    page = desk_at("szajol")
    write("szajol", "driver-check-in", train="7212")
    expect(last_line(page)).to_contain_text("7212")
    for case in AT_SZAJOL:
        assert keystrokes(page, "szajol", *case) <= MOST

    write("tiszatenyo", "shift-begin")
    write("tiszatenyo", "expected-departure", train="7215")
    expect(page.locator("[data-inbox]")).to_be_visible()
    assert keystrokes(page, "szajol", "expected-departure", "\n\n", "ellenbejegyzés") == 2


def test_routine_entries_on_a_branch_line(desk_at):
    page = desk_at("kal-kapolna")
    for case in AT_KAL_KAPOLNA:
        assert keystrokes(page, "kal-kapolna", *case) <= MOST
        if case[0] == "driver-check-in":
            ready = write("kal-kapolna", "ready-report", train="55902")
            expect(last_line(page)).to_have_attribute("data-ref", ready.ref)
