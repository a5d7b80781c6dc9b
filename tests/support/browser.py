"""Chromium, and a server thread on the test database for it to visit."""

import os
import shutil

import pytest
from django.db import connections

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def launch_chromium(playwright):
    path = (
        os.environ.get("VULOG_CHROMIUM")
        or shutil.which("chromium")
        or shutil.which("chromium-browser")
    )
    assert path, "Chromium is not installed; scripts/test installs it"
    return playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def browser(monkeypatch):
    from playwright.sync_api import expect, sync_playwright

    # Playwright runs an event loop in this thread, which Django would take for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    expect.set_options(timeout=30_000)
    # Django keeps other connections inside that loop than outside, and neither side can close
    # the other's when the test database is replaced.
    _close_connections()
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()
        _close_connections()


def _close_connections():
    for connection in connections.all(initialized_only=True):
        if not connection.in_atomic_block:
            connection.close()


@pytest.fixture
def site(committed_db):
    """The address of a server that shares the test's database, on the real clock."""
    from django.test.testcases import LiveServerThread

    server = LiveServerThread("127.0.0.1", static_handler=lambda application: application)
    server.daemon = True
    server.start()
    server.is_ready.wait()
    if server.error:
        raise server.error
    yield f"http://127.0.0.1:{server.port}"
    server.terminate()


@pytest.fixture
def page_of(browser, site):
    """`page_of(person)` is a page in a browser of that person's own, signed in."""
    from django.conf import settings
    from django.test import Client

    contexts = []

    def open_page(person, **context_options):
        client = Client()
        client.force_login(person, backend="vulog.accounts.sessions.PasswordBackend")
        options = {"base_url": site, "viewport": {"width": 1366, "height": 768}, "locale": "hu-HU"}
        context = browser.new_context(**options | context_options)
        name = settings.SESSION_COOKIE_NAME
        context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": site}])
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
