"""Every kind of page of the demo, read in both languages."""

import pytest
from django.test import override_settings
from django.utils import translation

from tests.languages.crawling import crawl
from tests.languages.proofreading import (
    ENGLISH_WORD,
    Proofreader,
    strays_in,
)
from tests.security.visitors import rolled_back
from tests.support.daytime import DAYTIME
from tests.support.shifts import dispatcher, inspector, write
from vulog import clock
from vulog.ledger.models import Record
from vulog.network.models import Person, Role
from vulog.operations.demo import seeding as demo

pytestmark = [pytest.mark.django_db, pytest.mark.xdist_group("demo pages")]


@pytest.fixture(scope="module", autouse=True)
def demo_week(django_db_setup, django_db_blocker):
    """It is seeded in English, which must not show in its records."""
    with django_db_blocker.unblock(), override_settings(DEMO=True), rolled_back():
        with clock.simulated(DAYTIME), translation.override("en"):
            demo.seed()
        yield


def test_the_demo_is_english_on_screen_and_hungarian_on_record():
    written = Record.objects.all()
    assert [record.text for record in written if ENGLISH_WORD.search(record.text)] == []

    unstaffed = ("csabacsud", "kiskore-tiszahid")
    for slug in unstaffed:
        write(slug, "shift-begin")
    desks = ("kal-kapolna", "szajol", *unstaffed)
    visits = [
        (None, "/", "/check/", "/check/AAAAA-AAAAA/", "/nowhere/"),
        *((dispatcher(slug), f"/posts/{slug}/", "/office/") for slug in desks),
        (inspector(), "/posts/szajol/", "/audit/"),
        (Person.objects.get(role=Role.ADMINISTRATOR), "/"),
    ]
    proofreader, strays, seen = Proofreader(), {}, set()
    for person, *urls in visits:
        for url, page in crawl(person, urls, seen):
            strays |= dict.fromkeys(proofreader.strays(page), url)
    assert strays == {}
    views = {kind[1] for kind in seen}
    assert views > {"desk:record", "orders:order", "faults:fault", "audit:record", "office:person"}


def test_no_page_of_the_demo_shows_an_english_citation_or_a_name_meant_for_programs():
    # Its warning cites an appendix, and its fault is offered to the next order.
    write("kal-kapolna", "shunting-permit", place="verpelet", override="próba")
    visits = [
        *((dispatcher(slug), f"/posts/{slug}/", "/office/") for slug in ("kal-kapolna", "szajol")),
        (inspector(), "/posts/kal-kapolna/", "/audit/"),
        (Person.objects.get(role=Role.ADMINISTRATOR), "/"),
    ]
    strays, seen = {}, set()
    for person, *urls in visits:
        for url, page in crawl(person, urls, seen, "hu"):
            strays |= dict.fromkeys(strays_in(page), url)
    assert strays == {}
    assert {kind[1] for kind in seen} > {"desk:record", "orders:draft", "audit:record"}
