"""What the browser tests share."""

import pytest
from playwright.sync_api import expect

from tests.support.shifts import PASSWORD, dispatcher, write
from vulog.ledger.models import Record


@pytest.fixture
def desk_at(page_of):
    """`desk_at("also")` takes the post and opens its desk. An error in a script fails the test."""
    errors = []

    def open_desk(slug, **options):
        write(slug, "shift-begin")
        page = page_of(dispatcher(slug), **options)
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(f"/posts/{slug}/")
        wait_until_ready(page)
        return page

    yield open_desk
    assert not errors


def wait_until_ready(page):
    expect(page.locator("body")).to_have_attribute("data-link", "ok")


def enter(page, line):
    expect(page.locator("#command")).to_be_focused()
    page.keyboard.type(f"{line}\n")


def last_line(page):
    return page.locator("#book tr[data-ref]").last


def sign_in(page, username, password=PASSWORD):
    page.locator("[name=username]").fill(username)
    page.locator("[name=password]").fill(password)
    page.keyboard.press("Enter")
    page.wait_for_url("**/posts/**")


def notes():
    return list(Record.objects.filter(duty="note").order_by("pk"))
