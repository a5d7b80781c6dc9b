"""Desks on the ASGI server: the stream, and asking when there is none."""

import json
import socket
import threading
from contextlib import ExitStack, contextmanager

import httpx
import pytest
import uvicorn
from django.contrib.sessions.models import Session
from django.core.wsgi import get_wsgi_application
from playwright.sync_api import expect

from tests.desk.browsing import enter, last_line, notes, wait_until_ready
from tests.desk.client import Desk
from tests.support.servers import PATIENCE, free_port, wait_until
from tests.support.shifts import dispatcher, inspector, write
from vulog.desk.updates import drawings
from vulog.network.models import Person
from vulog.operations.serving import Site


class Server:
    """uvicorn in a thread, on the test's database and clock."""

    def __init__(self):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self):
        self.site = Site(get_wsgi_application())
        options = {"log_config": None, "ws": "none", "timeout_graceful_shutdown": 0.1}
        self._server = uvicorn.Server(uvicorn.Config(self.site, **options))
        listener = socket.create_server(("127.0.0.1", self.port))
        self._thread = threading.Thread(target=self._server.run, args=([listener],))
        self._thread.start()
        wait_until(lambda: self._server.started, "uvicorn")

    def stop(self):
        self._server.should_exit = True
        self._thread.join()
        self.site.django.executor.shutdown()
        self.site.streams.executor.shutdown()
        drawings.forget_drawings()


@pytest.fixture
def server(committed_db, settings):
    settings.ALLOWED_HOSTS = ["127.0.0.1", "testserver"]
    settings.WEB_THREADS = 2
    served = Server()
    served.start()
    yield served
    served.stop()


@pytest.fixture
def site(server):
    return server.url


@contextmanager
def events_of(site, desk):
    """Those after the first, which has the whole screen."""
    cookies = {"sessionid": desk.client.cookies["sessionid"].value}
    options = {"cookies": cookies, "timeout": PATIENCE, "trust_env": False, "verify": False}
    with httpx.stream("GET", f"{site}{desk.url}stream/", **options) as response:
        assert response.headers["Content-Type"] == "text/event-stream"
        events = (json.loads(one[5:]) for one in response.iter_lines() if one.startswith("data:"))
        assert "book" in next(events)["parts"]
        yield events


def next_change(events):
    return next(one for one in events if "version" in one)


def wait_for_stream(page):
    expect(page.locator("body")).to_have_attribute("data-updates", "stream")


def test_many_streams_share_two_threads_and_one_drawing(site, monkeypatch):
    write("also", "shift-begin")
    desk, drawn, screen = Desk("also"), [], drawings.Screen.parts
    with ExitStack() as stack:
        streams = [stack.enter_context(events_of(site, desk)) for _ in range(12)]
        monkeypatch.setattr(
            drawings.Screen, "parts", lambda *a, **k: drawn.append(a) or screen(*a, **k)
        )

        assert httpx.get(f"{site}/healthz", trust_env=False).status_code == 200
        write("also", "note", text="Mindenkinek.")

        assert all("Mindenkinek." in str(next_change(one)["patches"]) for one in streams)
    assert len(drawn) == 1


@pytest.mark.parametrize(
    "end",
    [
        lambda reader: Session.objects.all().delete(),
        lambda reader: Person.objects.filter(pk=reader.pk).update(is_active=False),
        lambda reader: Person.objects.filter(pk=reader.pk).update(password="másik"),
        lambda reader: reader.posts.clear(),
    ],
    ids=["signed out", "deactivated", "new password", "grant withdrawn"],
)
def test_a_stream_ends_with_the_right_to_it_and_tells_nothing_more(site, end):
    write("also", "shift-begin")
    reader = inspector("also")
    with events_of(site, Desk("also", reader)) as events:
        end(reader)
        write("also", "note", text="Már nem láthatja.")
        assert not [one for one in events if "version" in one]


def test_the_dispatcher_on_duty_keeps_the_stream_without_a_grant(site):
    write("also", "shift-begin")
    desk = Desk("also")
    with events_of(site, desk) as events:
        desk.person.posts.clear()
        assert desk.save("note", {"text": "Még látja."}).status_code == 201
        assert "Még látja." in str(next_change(events)["patches"])


def test_a_body_that_is_too_long_or_of_no_stated_length_is_refused(site):
    def status(body):
        return httpx.post(f"{site}/posts/also/entries/", content=body, trust_env=False).status_code

    assert (status(b"a" * (2**20 + 1)), status(iter([b"duty=note"]))) == (413, 411)


def test_a_header_with_underscores_does_not_pass_for_the_proxys(server, settings):
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    settings.SECURE_HSTS_SECONDS = 60
    # The middleware reads its settings once.
    server.stop()
    server.start()

    def is_secure(header):
        answer = httpx.get(f"{server.url}/healthz", headers={header: "https"}, trust_env=False)
        return "Strict-Transport-Security" in answer.headers

    assert (is_secure("X-Forwarded-Proto"), is_secure("X_Forwarded_Proto")) == (True, False)


@pytest.mark.browser
def test_an_entry_is_streamed_in_and_leaves_the_focus_and_the_typing_alone(desk_at):
    page = desk_at("also")
    wait_for_stream(page)
    asked = []
    page.on("request", lambda request: "/poll/" in request.url and asked.append(request.url))
    write("felso", "shift-begin")
    write("felso", "expected-departure", train="101")
    page.keyboard.type("felj")
    button = page.locator("[data-inbox] [data-at-once]").element_handle()
    button.focus()

    write("also", "note", text="Mozdony 🚂 áll.")
    expect(last_line(page)).to_contain_text("Mozdony 🚂 áll.")
    write("felso", "expected-departure", train="103", occurred_at="-1")
    write("also", "note", text="Utána.")

    expect(page.locator("#book tr[data-ref] .prose").nth(-2)).to_have_text("Mozdony 🚂 áll.")
    expect(page.locator("[data-inbox]")).to_have_count(2)
    assert button.evaluate("one => one === document.activeElement && one.dataset.values").count(
        "101"
    )
    expect(page.locator("#command")).to_have_value("felj")
    assert not asked


@pytest.mark.browser
def test_behind_a_proxy_that_buffers_the_desk_asks_for_the_same_patches(page_of):
    write("also", "shift-begin")
    page, held = page_of(dispatcher("also")), []
    page.route("**/stream/*", lambda route: held.append(route))
    page.goto("/posts/also/")
    wait_until_ready(page)

    with page.expect_response(lambda one: "/poll/" in one.url and one.json()["patches"]) as answer:
        write("also", "note", text="Kérésre jön.")

    expect(last_line(page)).to_contain_text("Kérésre jön.")
    assert held and not answer.value.json()["parts"]
    expect(page.locator("body")).to_have_attribute("data-link", "ok")


@pytest.mark.browser
def test_after_a_restart_the_desk_catches_up_and_streams_again(server, desk_at):
    page = desk_at("also")
    wait_for_stream(page)

    server.stop()
    expect(page.get_by_text("Nincs kapcsolat a kiszolgálóval")).to_be_visible()
    write("also", "note", text="Közben írva.")
    server.start()

    expect(last_line(page)).to_contain_text("Közben írva.")
    wait_for_stream(page)
    write("also", "note", text="Azután.")
    expect(last_line(page)).to_contain_text("Azután.")


@pytest.mark.browser
def test_seven_tabs_leave_connections_for_an_entry_and_all_show_it(desk_at):
    tabs = [desk_at("also")]
    for _more in range(6):
        tabs.append(tab := tabs[0].context.new_page())
        tab.goto("/posts/also/")
        wait_until_ready(tab)

    enter(tabs[-1], "felj")
    tabs[-1].keyboard.type("Hetedik lap.\n")

    for tab in tabs:
        expect(last_line(tab)).to_contain_text("Hetedik lap.")
    assert len(notes()) == 1


@pytest.mark.browser
def test_an_idle_desk_learns_that_its_session_has_ended(desk_at, settings):
    settings.STREAM_HEARTBEAT_SECONDS = 0.2
    page = desk_at("also")
    wait_for_stream(page)
    Session.objects.all().delete()
    expect(page.get_by_text("A bejelentkezése lejárt.")).to_be_visible()
