"""The register in Chromium. The counts of keys are held to the table in docs/desk.md."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import desk_at, wait_until_ready
from tests.orders.giving import deliver, issue
from tests.support.shifts import void, write
from tests.train_register.railway import plan, trip
from tests.train_register.test_sheets import pages_of
from vulog import clock
from vulog.ledger.models import Record

__all__ = ["desk_at"]
pytestmark = pytest.mark.browser

MANUAL = Path(__file__).parents[2] / "docs/desk.md"
PHONE = "06300000001"


def step_of(page, train, duty=""):
    which = f"[data-duty={duty}]" if duty else ""
    return page.locator(f"#register tr[data-train='{train}'] button{which}:enabled")


def saving(page, *parts):
    """Types each part once the form shows its sentence, and waits for the entry."""
    last = page.locator("#book tr[data-ref]").last
    before = last.get_attribute("data-ref")
    for n, part in enumerate(parts):
        if n:
            expect(page.locator("#form .sentence")).to_be_visible()
        page.keyboard.type(part)
    expect(last).not_to_have_attribute("data-ref", before)
    return len("".join(parts))


def take(page, train, duty, typed=""):
    letter = step_of(page, train, duty).locator("kbd").inner_text()
    return saving(page, f".{letter}", f"{typed}\n")


def in_register(page):
    page.keyboard.press("F2")
    expect(page.locator("#register table")).to_be_visible()
    return page


def written(train):
    return list(Record.objects.filter(train=train).order_by("pk").values_list("duty", flat=True))


def test_a_whole_train_at_szajol_from_the_register_and_from_sentences(desk_at):
    plan(trip("7210", 20), trip("7211", 25))
    page = in_register(desk_at("szajol"))
    rows = [
        take(page, "7210", "driver-check-in", PHONE),
        take(page, "7210", "line-request"),
        take(page, "7210", "line-grant"),
        take(page, "7210", "train-time"),
    ]
    assert rows == [14, 3, 3, 3]
    expect(page.locator("tr[data-train='7210']")).to_contain_class("finished")

    page.keyboard.press("F2")
    typed = (f"bjel 7212 {PHONE}\n", "ker 7212 +20 me\n", "eng 7212 me\n", "ido 7212 at\n")
    sentences = [saving(page, line) for line in typed]
    assert written("7212") == written("7210")
    assert (
        f"| Szajol, an even train | **{sum(rows)}** | **{sum(sentences)}** |" in MANUAL.read_text()
    )

    in_register(page).reload()
    wait_until_ready(page)
    expect(step_of(page, "7211")).to_be_visible()
    expect(page.locator("#book")).to_be_hidden()


def test_a_whole_train_at_kal_kapolna_from_the_register_and_from_sentences(desk_at):
    page = in_register(desk_at("kal-kapolna"))
    deliver(issue("kal-kapolna", "verpelet", train="35213", return_train="35214"))
    start = [("driver-check-in", ""), ("ready-report", ""), ("departure-permit", "")]
    crossing = [("crossing-closed", ""), ("crossing-opened", "i")]
    rows = [take(page, "35213", *step) for step in (*start, *crossing * 2, ("arrival-report", ""))]
    by_register = written("35213")[-len(rows) :]

    for record in Record.objects.filter(book="kal-kapolna.traffic").order_by("-pk")[: len(rows)]:
        last = void(record)
    expect(page.locator(f"#book tr[data-ref='{last.ref}']")).to_be_attached()
    typed = ["be 35213", "kesz 35213", "ind 35213 ver", "zar 35213 528", "nyit i 528 35213"]
    typed += ["zar 35213 503", "nyit i 503 35213", "erk 35213"]
    sentences = [saving(page, f"{line}\n") for line in typed]
    assert written("35213")[-len(rows) :] == by_register
    assert f"Verpelét | **{sum(rows)}** | **{sum(sentences)}** |" in MANUAL.read_text()


def test_nothing_is_written_before_its_sentence_has_been_shown(desk_at):
    plan(trip("7210", 20))
    page = desk_at("szajol")
    write("szajol", "driver-check-in", train="7210")
    expect(step_of(in_register(page), "7210", "line-request")).to_be_visible()
    held = []
    page.route("**/preview/", lambda route: held.append(route))
    page.keyboard.type(".a\n")
    expect(page.locator("#form form")).to_be_visible()
    page.keyboard.press("Escape")
    step_of(page, "7210").click()
    expect(page.locator("#form form")).to_be_visible()
    page.keyboard.press("Escape")
    page.unroute_all(behavior="ignoreErrors")
    assert written("7210") == ["driver-check-in"]

    page.mouse.move(0, 0)
    step_of(page, "7210").hover()
    expect(page.locator("#step-preview")).to_contain_text("Engedélyt kérek a 7210 sz. vonat")
    page.clock.run_for(600)
    step_of(page, "7210").click()
    expect(step_of(page, "7210", "line-grant")).to_be_visible()
    assert written("7210") == ["driver-check-in", "line-request"]


def test_the_book_prints_with_post_date_and_page_on_every_sheet(desk_at):
    page = desk_at("also")
    for _note in range(8):
        write("also", "note", text="Hosszú feljegyzés. " * 60)
    page.goto("/posts/also/book/")
    pages = pages_of(page.pdf(format="A4"))
    assert len(pages) > 1
    for number, text in enumerate(pages, 1):
        assert f"Alsó · {clock.local(clock.now()).year}." in text
        assert f"{number}. oldal / {len(pages)}" in text
    assert "Ellenőrizte" in pages[-1]
