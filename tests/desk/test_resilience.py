"""Nothing typed is lost, nothing unsaved looks saved, and nothing is written twice."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line, notes, sign_in, wait_until_ready
from tests.support.shifts import dispatcher, person, write
from vulog import clock

pytestmark = pytest.mark.browser

QUEUED = "#unsaved [data-state=queued]"


def write_note(page, text):
    enter(page, "felj")
    page.keyboard.type(f"{text}\n")


def test_typed_text_survives_a_reload_and_live_updates(desk_at):
    page = desk_at("also")
    page.keyboard.type("felj félig")
    page.reload()
    expect(page.locator("#command")).to_have_value("felj félig")
    page.keyboard.press("Tab")
    text = page.locator("[name=f-text]")
    text.press("End")
    page.keyboard.type(" kész")
    page.reload()
    expect(text).to_have_value("félig kész")

    text.press("Home")
    write("felso", "shift-begin")
    write("felso", "expected-departure")
    expect(page.locator("[data-inbox]")).to_be_visible()
    expect(page).to_have_title("(2) Alsó · vulog")
    page.keyboard.type("Csak ")
    expect(text).to_have_value("Csak félig kész")

    # The telephone rings: the note waits while the message is confirmed.
    page.locator("[data-inbox]").get_by_role("button", name="Megnyitás").click()
    page.keyboard.press("Enter")
    expect(last_line(page)).to_contain_text("ellenbejegyzés")
    page.locator("#unsaved").get_by_role("button", name="Megnyitás").click()
    expect(text).to_have_value("Csak félig kész")


def test_without_a_network_entries_wait_unsaved_and_then_go_in_order(desk_at):
    page = desk_at("also")
    page.context.set_offline(True)
    expect(page.get_by_text("Nincs kapcsolat a kiszolgálóval")).to_be_visible()
    write_note(page, "Első.")
    enter(page, "felj Második.")
    expect(page.locator("[name=f-text]")).to_have_value("Második.")
    page.keyboard.press("Enter")
    expect(page.locator(QUEUED)).to_have_count(2)
    expect(page.locator("#book")).not_to_contain_text("Első.")
    expect(page.locator("#receipt")).to_be_empty()

    page.context.set_offline(False)
    expect(last_line(page)).to_contain_text("Második.")
    expect(page.locator(QUEUED)).to_have_count(0)
    assert [note.text for note in notes()] == ["Első.", "Második."]


def test_an_entry_whose_answer_was_lost_is_written_once(desk_at):
    page = desk_at("also")

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/entries/", lose_the_answer, times=2)
    write_note(page, "Egyszer.")
    expect(page.locator("#receipt")).to_have_text("Előjegyezve: 2. sor")
    assert len(notes()) == 1


def test_the_moment_of_an_entry_is_the_servers_whatever_the_browsers_clock_says(desk_at):
    page = desk_at("also")
    page.clock.set_system_time(clock.now() + timedelta(hours=3))
    page.reload()
    before = clock.minute_of(clock.now() - timedelta(minutes=1))
    write_note(page, "Most.")
    expect(last_line(page)).to_contain_text("Most.")
    assert before <= notes()[0].occurred_at <= clock.now()


def test_after_an_expired_login_an_entry_waits_for_its_own_author(desk_at):
    page = desk_at("also")
    author, other = dispatcher("also"), person("masik", "also")
    Session.objects.all().delete()
    write_note(page, "Az enyém.")
    expect(page.locator(QUEUED)).to_have_count(1)
    page.get_by_role("link", name="Jelentkezzen be újra").click()
    sign_in(page, other.username)
    expect(page.locator("#others")).to_contain_text("1 mentetlen bejegyzés")
    wait_until_ready(page)
    assert not notes()

    page.get_by_role("button", name="Kilépés").click()
    sign_in(page, author.username)
    expect(last_line(page)).to_contain_text("Az enyém.")
    assert [note.author for note in notes()] == [author]


def test_a_late_refusal_is_listed_and_does_not_take_the_keyboard(desk_at):
    page = desk_at("also")
    page.context.set_offline(True)
    enter(page, "inditasi")
    page.keyboard.type("7210\nk\n")
    expect(page.locator(QUEUED)).to_have_count(1)
    write("also", "work-permit")
    page.keyboard.type("felj közben")
    page.context.set_offline(False)
    expect(page.locator("#unsaved [data-state=refused]")).to_contain_text("munka folyik")
    expect(page.locator("#command")).to_be_focused()
    expect(page.locator("#command")).to_have_value("felj közben")


def test_a_deadline_turns_overdue_and_sounds_with_no_worker_and_no_network(desk_at):
    page = desk_at("also")
    write("felso", "shift-begin")
    write("felso", "expected-departure")
    expect(page.locator("[data-inbox] .due")).to_contain_text("még")
    page.get_by_label("Hangjelzés").check()
    page.evaluate(
        "() => { window.tones = 0; OscillatorNode.prototype.start = () => tones++; "
        "OscillatorNode.prototype.stop = () => {} }"
    )
    page.context.set_offline(True)
    expect(page.locator("body")).to_have_attribute("data-link", "lost")
    page.clock.set_system_time(clock.now() + timedelta(minutes=7))
    expect(page.locator("[data-inbox].fresh .overdue")).to_contain_text("lejárt")
    assert page.evaluate("tones") == 2


def fail_on(page, word, status, *, after_writing=False, **options):
    def answer(route):
        if word not in route.request.post_data:
            return route.fallback()
        if after_writing:
            route.fetch()
        return route.fulfill(status=status, body="<h1>Hiba</h1>", content_type="text/html")

    page.route("**/entries/", answer, **options)


def poll_until(page, locator):
    """The desk polls at once when the network comes back, which spares the test the wait."""
    page.evaluate(
        "() => { window.hurry = setInterval(() => dispatchEvent(new Event('online')), 50) }"
    )
    expect(locator).to_be_visible()
    page.evaluate("clearInterval(hurry)")


@pytest.mark.parametrize(("status", "after_writing"), [(500, False), (500, True), (403, False)])
def test_an_entry_that_keeps_failing_is_set_aside_and_the_rest_go_on(
    desk_at, status, after_writing
):
    page = desk_at("also")
    fail_on(page, "Rossz", status, after_writing=after_writing)
    write_note(page, "Rossz.")
    write_note(page, "Rendes.")
    poll_until(page, page.locator("#book").get_by_text("Rendes."))
    page.reload()
    wait_until_ready(page)
    aside = page.locator("#unsaved [data-state=set-aside]")
    expect(aside).to_contain_text("Rossz.")
    expect(aside).to_contain_text(f"hibát jelzett ({status})")

    page.unroute("**/entries/")
    aside.get_by_role("button", name="Küldés újra").click()
    expect(page.locator("#unsaved li")).to_have_count(0)
    assert sorted(note.text for note in notes()) == ["Rendes.", "Rossz."]


@pytest.mark.parametrize(("status", "link"), [(503, "stalled"), (500, "lost")])
def test_through_an_outage_entries_wait_in_order_and_the_link_says_so(desk_at, status, link):
    page = desk_at("also")
    fail_on(page, "Egy", status)
    if link == "lost":
        page.route("**/poll/*", lambda route: route.fulfill(status=status))
    write_note(page, "Egy.")
    write_note(page, "Kettő.")
    for _round in range(4):
        with page.expect_response("**/poll/*" if link == "lost" else "**/entries/"):
            page.evaluate("dispatchEvent(new Event('online'))")
    expect(page.locator("body")).to_have_attribute("data-link", link)
    expect(page.locator(f".notice[data-link={link}]")).to_be_visible()
    expect(page.locator(QUEUED)).to_have_count(2)

    page.unroute_all()
    poll_until(page, page.locator("#book").get_by_text("Kettő."))
    wait_until_ready(page)
    assert [note.text for note in notes()] == ["Egy.", "Kettő."]


def test_an_old_csrf_token_is_renewed_and_sets_nothing_aside(desk_at):
    page = desk_at("also")
    page.evaluate("document.getElementById('desk').dataset.csrf = 'old'")
    write_note(page, "Átmegy.")
    poll_until(page, page.locator("#book").get_by_text("Átmegy."))
    expect(page.locator("#unsaved li")).to_have_count(0)
