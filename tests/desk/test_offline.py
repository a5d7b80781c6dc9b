"""With no network the desk opens as last seen, and its entries get their true times."""

from datetime import timedelta

import pytest
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line, notes, sign_in, wait_until_ready
from tests.support.shifts import dispatcher, person, write
from vulog import clock
from vulog.desk import offline
from vulog.ledger.models import Record

pytestmark = pytest.mark.browser

QUEUED = "#unsaved [data-state=queued]"
REFUSED = "#unsaved [data-state=refused]"
COPIES = """async () => {
    const copies = await caches.open("vulog-desk-copies");
    return (await Promise.all((await copies.matchAll()).map((copy) => copy.text()))).join();
}"""


class Clocks:
    """True time, which is the server's, and the two clocks of the dispatcher's computer."""

    def __init__(self, monkeypatch):
        self.passed, self.error, running = timedelta(), timedelta(), clock.now
        monkeypatch.setattr(clock, "now", lambda: running() + self.passed)

    def wait(self, page, minutes):
        self.passed += timedelta(minutes=minutes)
        page.clock.fast_forward(minutes * 60_000)

    def sleep(self, page, minutes):
        self.passed += timedelta(minutes=minutes)
        self.step(page, 0)

    def step(self, page, minutes):
        self.error += timedelta(minutes=minutes)
        page.clock.set_system_time(clock.now() + self.error)
        # The page reads its clocks every second.
        page.clock.run_for(1000)
        self.passed += timedelta(seconds=1)


@pytest.fixture
def clocks(site, monkeypatch):
    return Clocks(monkeypatch)


def wait_for(page, script, is_ready):
    for _try in range(300):
        if is_ready(page.evaluate(script)):
            return
        page.wait_for_timeout(100)
    pytest.fail(f"never ready: {script}")


def wait_until_kept(page, text):
    wait_for(page, COPIES, lambda copies: text in copies)


def cut_off(page):
    page.context.set_offline(True)
    expect(page.locator("body")).to_have_attribute("data-link", "lost")


def write_note(page, text):
    """Returns the minutes in which its Enter can have fallen."""
    enter(page, f"felj {text}")
    expect(page.locator("[name=f-text]")).to_be_visible()
    before = clock.now() - timedelta(seconds=20)
    page.keyboard.press("Enter")
    expect(page.locator(QUEUED).last).to_be_visible()
    return {clock.minute_of(before), clock.minute_of(clock.now())}


def reconnect(page, last_text):
    page.context.set_offline(False)
    expect(last_line(page)).to_contain_text(last_text)


def test_a_reload_with_no_network_shows_the_desk_as_last_seen_and_takes_entries(desk_at, clocks):
    page = desk_at("also", service_workers="allow")
    write("also", "work-permit")
    write("also", "note", text="Még látta.")
    wait_until_kept(page, "Még látta.")
    open_items = page.locator("#open h3").all_inner_texts()
    cut_off(page)
    first = write_note(page, "Első.")
    page.keyboard.type("felj félig")
    clocks.wait(page, 75)
    clocks.step(page, -60)

    assert "default-src 'self'" in page.reload().headers["content-security-policy"]
    expect(last_line(page)).to_contain_text("Még látta.")
    assert page.locator("#open h3").all_inner_texts() == open_items != []
    expect(page.locator("#last-seen")).to_contain_text("1 óra 15 perc")
    expect(page.locator("#no-reload")).to_be_hidden()
    expect(page.locator("#command")).to_have_value("felj félig")
    page.keyboard.press("Escape")
    second = write_note(page, "Második.")
    expect(page.locator(QUEUED)).to_have_count(2)
    expect(page.get_by_text("semmilyen szabály nem ellenőrizte")).to_be_visible()

    page.reload()
    reconnect(page, "Második.")
    expect(page.locator("#last-seen")).to_be_hidden()
    assert notes()[1].occurred_at in first
    assert notes()[2].occurred_at in second


@pytest.mark.parametrize("step", [-60, 60])
def test_a_step_of_the_computers_clock_moves_no_entry(desk_at, clocks, step):
    page = desk_at("also")
    cut_off(page)
    minutes = []
    for text in ("Előtte.", "Közben.", "Utána."):
        minutes.append(write_note(page, text))
        clocks.wait(page, 10)
        if text != "Utána.":
            clocks.step(page, step)
    reconnect(page, "Utána.")
    for note, possible in zip(notes(), minutes, strict=True):
        assert note.occurred_at in possible


def test_only_an_entry_between_two_sleeps_is_asked_for_its_time(desk_at, clocks):
    page = desk_at("also")
    cut_off(page)
    before = write_note(page, "Előtte.")
    clocks.sleep(page, 30)
    expect(page.locator("#clock-in-doubt")).to_be_visible()
    write_note(page, "Közben.")
    true_time = clock.minute_of(clock.now())
    typed = f"{clock.local(true_time):%Y. %m. %d. %H:%M}"
    write_note(page, f"@{clock.local(true_time):%H%M} Idővel.")
    clocks.sleep(page, 40)
    clocks.step(page, -20)
    after = write_note(page, "Utána.")
    clocks.wait(page, 5)
    reconnect(page, "Utána.")
    times = {note.text: note.occurred_at for note in notes()}
    assert list(times) == ["Előtte.", "Idővel.", "Utána."]
    assert times["Előtte."] in before
    assert times["Idővel."] == true_time
    assert times["Utána."] in after

    expect(page.locator(REFUSED)).to_contain_text("Közben. — Nem tudni, mikor írta")
    page.locator(REFUSED).get_by_role("button", name="Megnyitás").click()
    page.reload()
    page.locator("#form button.primary").click()
    expect(page.locator("#error-occurred_at")).to_be_visible()
    page.keyboard.type(f"{typed}\n")
    expect(page.locator("#book")).to_contain_text("Közben.")
    assert notes()[-1].occurred_at == true_time


def test_an_entry_is_timed_after_the_page_was_closed_and_the_clock_set_meanwhile(desk_at, clocks):
    page = desk_at("also", service_workers="allow")
    wait_until_kept(page, "data-kept")
    cut_off(page)
    page.goto("about:blank")
    clocks.sleep(page, 90)
    clocks.step(page, -60)
    page.goto("/posts/also/")
    expect(page.locator("#last-seen")).to_contain_text("≈")
    possible = write_note(page, "Újranyitva.")
    clocks.wait(page, 20)
    page.reload()
    reconnect(page, "Újranyitva.")
    assert notes()[0].occurred_at in possible


def test_signing_out_with_no_network_removes_the_copy_and_keeps_the_entries(desk_at):
    page = desk_at("also", service_workers="allow")
    wait_until_kept(page, "data-kept")
    cut_off(page)
    write_note(page, "Megmarad.")
    page.evaluate("addEventListener('submit', (event) => event.preventDefault())")
    page.get_by_role("button", name="Kilépés").click()
    wait_for(page, COPIES, lambda copies: not copies)

    page.goto("about:blank")
    page.context.clear_cookies()
    page.context.set_offline(False)
    page.goto("/posts/also/")
    sign_in(page, dispatcher("also").username)
    expect(last_line(page)).to_contain_text("Megmarad.")


def test_another_persons_sign_in_leaves_nothing_of_the_last_ones_screen(desk_at):
    page = desk_at("also", service_workers="allow")
    write("also", "note", text="Csak Alsóé.")
    wait_until_kept(page, "Csak Alsóé.")
    page.get_by_role("button", name="Kilépés").click()
    expect(page.locator("[name=username]")).to_be_visible()
    assert page.evaluate(COPIES) == ""

    sign_in(page, person("masik", "felso").username)
    wait_until_kept(page, 'data-person="masik"')
    assert "Csak Alsóé." not in page.evaluate(COPIES)


def test_a_new_release_replaces_the_kept_code_and_the_open_page(desk_at, monkeypatch):
    page = desk_at("also", service_workers="allow")
    wait_until_kept(page, "data-kept")
    old = offline.release()
    cut_off(page)
    monkeypatch.setattr(offline, "release", lambda: "new")
    page.context.set_offline(False)
    expect(page.locator("#desk")).to_have_attribute("data-release", "new")
    wait_until_kept(page, 'data-release="new"')
    assert old not in page.evaluate(COPIES)
    assert set(page.evaluate("caches.keys()")) == {"vulog-desk-code-new", "vulog-desk-copies"}


def test_with_no_worker_the_desk_says_not_to_reload_and_keeps_a_refused_line(desk_at, clocks):
    page = desk_at("kal-kapolna")
    # As over plain HTTP.
    page.add_init_script("delete Navigator.prototype.serviceWorker; delete window.caches")
    page.reload()
    wait_until_ready(page)
    cut_off(page)
    expect(page.get_by_text("Ne töltse újra az oldalt: ezen a gépen")).to_be_visible()
    enter(page, "ind baj 55902 verp @-5")
    expect(page.locator("[name=f-from]")).to_have_value("Bajpatak")
    expect(page.locator("[name=f-train]")).to_have_value("55902")
    expect(page.locator("[name=f-to]")).to_have_value("Verpelét")
    expect(page.locator("[name=occurred_at]")).to_have_value("-5")
    page.keyboard.press("Enter")
    expect(page.locator(QUEUED)).to_have_count(1)

    clocks.wait(page, 6)
    page.context.set_offline(False)
    page.locator(REFUSED).get_by_role("button", name="Megnyitás").click()
    expect(page.locator("#form")).to_contain_text("ind baj 55902 verp @-5")
    expect(page.locator("[name=f-to]")).to_have_value("Verpelét")
    assert not Record.objects.filter(duty="departure-permit")
