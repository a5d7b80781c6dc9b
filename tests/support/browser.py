"""Chromium, and a server thread on the test database for it to visit."""

import asyncio
import os
import shutil

import pytest
from django.db import connections

from vulog import clock

# The first is the same engine without the window around it, and takes a fifth less time.
PROGRAMS = ["chromium-headless-shell", "chromium", "chromium-browser"]
# Chromium heeds only the last such list, so this one repeats what matters of Playwright's own.
UNWANTED_FEATURES = [
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsFirstBalancedModeAutoEnable",
    "HttpsUpgrades",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "PreconnectToSearch",
    # Pages that it draws for each window, unseen: two thirds of the cost of a context.
    "InitialWebUI",
    "PreloadTopChromeWebUI",
    "SpareRendererForSitePerProcess",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxFullPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
]
QUIET = [
    f"--disable-features={','.join(UNWANTED_FEATURES)}",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def launch_chromium(playwright):
    path = os.environ.get("VULOG_CHROMIUM") or next(filter(None, map(shutil.which, PROGRAMS)), None)
    assert path, "Chromium is not installed; scripts/test installs it"
    return playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def chromium():
    """One Chromium for all the tests of a process, and the event loop that drives it.

    Playwright leaves its loop marked as running in this thread, which Django and `asyncio.run`
    would take for async code. So the mark is there only while a test has the browser.
    """
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        launched, loop = launch_chromium(playwright), asyncio.get_running_loop()
        asyncio._set_running_loop(None)
        yield launched, loop
        asyncio._set_running_loop(loop)
        launched.close()


@pytest.fixture
def browser(chromium, monkeypatch):
    """Cookies and storage belong to a context, and each test's contexts end with it."""
    launched, loop = chromium
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    # Django keeps other connections inside that loop than outside, and neither side can close
    # the other's when the test database is replaced.
    _close_connections()
    asyncio._set_running_loop(loop)
    yield launched
    try:
        for context in launched.contexts:
            context.close()
        _close_connections()
    finally:
        asyncio._set_running_loop(None)


def _close_connections():
    for connection in connections.all(initialized_only=True):
        if not connection.in_atomic_block:
            connection.close()


@pytest.fixture
def site(committed_db):
    """The address of a server that shares the test's database and its running clock."""
    from django.core.servers.basehttp import ThreadedWSGIServer
    from django.test.testcases import LiveServerThread

    class QuickToStop(ThreadedWSGIServer):
        def serve_forever(self):
            super().serve_forever(poll_interval=0.02)

    server = LiveServerThread("127.0.0.1", static_handler=lambda application: application)
    server.server_class = QuickToStop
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
        # The desk's worker would fetch all its files anew for each test.
        options |= {"service_workers": "block"}
        context = browser.new_context(**options | context_options)
        context.clock.set_system_time(clock.now())
        name = settings.SESSION_COOKIE_NAME
        context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": site}])
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
