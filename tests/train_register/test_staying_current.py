"""The register and the graph show the present, however the news arrives."""

from datetime import timedelta

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import desk_at, wait_until_ready
from tests.support.shifts import write
from tests.train_register.railway import Register, plan, trip
from vulog import clock

__all__ = ["desk_at"]

OVERLAPS = """() => {
  const boxes = [...document.querySelectorAll('.thread text')].map((one) => one.getBoundingClientRect());
  const edge = document.querySelector('.chart .grid').getBoundingClientRect().left;
  const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom - 3 && b.top < a.bottom - 3;
  return boxes.filter((one) => one.left < edge || boxes.some((other) => meet(one, other))).length;
}"""  # noqa: E501


def test_a_post_that_logs_no_times_is_not_told_that_a_granted_train_is_missing(shift):
    shift.begin("szajol")
    shift.begin("mezotur")
    plan(trip("7211", 10), trip("7213", 12))
    write("mezotur", "line-request", train="7211")
    mezotur = Register("mezotur")
    assert not mezotur.row("7211").xpath(".//@data-awaited-since")
    assert mezotur.row("7213").xpath(".//@data-awaited-since")


def test_a_train_that_makes_up_its_stop_has_the_delay_of_its_departure(shift):
    shift.begin("szajol")
    plan(trip("7210", 2, stops=True))
    shift.at("06:15")
    for event in ("arrival", "departure"):
        write("szajol", "train-time", train="7210", event=event)
    assert Register("szajol").cells("7210")["Késés"] == "+5"


@pytest.mark.browser
def test_old_news_does_not_offer_a_saved_step_again(desk_at):
    plan(trip("7210", 20))
    page, held = desk_at("szajol"), []
    write("szajol", "driver-check-in", train="7210")
    page.route("**/stream/*", lambda route: route.abort())
    page.keyboard.press("F2")
    step = page.locator("#register [data-step]")
    expect(step).to_have_attribute("data-duty", "line-request")
    page.keyboard.type(".a")
    expect(page.locator("#form .sentence")).to_be_visible()

    page.route("**/poll/*", lambda route: held.append((route, route.fetch())))
    page.evaluate("dispatchEvent(new Event('online'))")
    while not held:
        page.wait_for_timeout(20)
    page.keyboard.press("Enter")
    expect(step).to_be_disabled()
    held[0][0].fulfill(response=held[0][1])
    while not held[1:]:
        page.wait_for_timeout(20)
    assert step.is_disabled()

    held[1][0].fulfill(response=held[1][1])
    expect(step).to_have_attribute("data-duty", "line-grant")
    expect(step).to_be_enabled()
    page.unroute_all(behavior="ignoreErrors")


@pytest.mark.browser
def test_old_rows_and_crowded_numbers_leave_the_present_readable(desk_at):
    plan(trip("7210", 20))
    with clock.simulated(clock.now() - timedelta(minutes=89)):
        write("tiszatenyo", "shift-begin")
        for train in ("45210", "45212"):
            write("tiszatenyo", "train-time", train=train, event="passing")
        write("szajol", "shift-begin")
        for _note in range(16):
            write("szajol", "note", text="Régi feljegyzés.")
        write("szajol", "shift-end")
    page = desk_at("szajol")
    author = page.locator("#book td.author").last
    assert author.evaluate("(cell) => cell.scrollWidth <= cell.clientWidth")
    page.keyboard.press("F2")
    page.get_by_label("Lezárt vonatok").check()
    coming = page.locator("#register tr[data-train='7210']")
    expect(coming).to_be_in_viewport()
    page.reload()
    wait_until_ready(page)
    expect(page.locator("#register .folded-away").first).not_to_be_in_viewport()
    expect(coming).to_be_in_viewport()

    page.goto("/posts/szajol/graph/")
    expect(page.locator(".thread text[dx]")).to_have_count(3)
    assert page.evaluate(OVERLAPS) == 0
