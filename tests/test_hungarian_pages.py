"""A Hungarian page shows no English citation, and no name that is meant for programs."""

import re

import pytest
from django.utils import translation

from tests.desk.client import Desk, parsed, words
from tests.support.shifts import dispatcher, inspector, write
from tests.test_english_pages import SHOWN_ATTRIBUTES, crawl
from vulog.network.models import Person, Role
from vulog.operations import demo
from vulog.rulebook.citations import cited
from vulog.rulebook.models import Rulebook

FOR_PROGRAMS = re.compile(
    r"\bapp\. ?\d|\bappendix|\w\.(?:traffic|fault|order|finding)\b"
    r"|\b(?:line-\d+|hot-box|tisza-bridge|szajol-mezotur) \d"
)


def strays_in(page):
    texts = page.xpath("//text()[not(ancestor::script or ancestor::style)]")
    texts += [text for name in SHOWN_ATTRIBUTES for text in page.xpath(f"//@{name}")]
    # An inspector may unfold a record's bytes, which are evidence and stay as they were hashed.
    prose = (text.strip() for text in texts if not text.startswith('{"amends":'))
    return [text for text in prose if FOR_PROGRAMS.search(text)]


def test_no_page_of_the_demo_shows_one(db, settings):
    settings.DEMO = True
    demo.seed()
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


def test_every_section_of_every_rulebook_can_be_cited_in_hungarian(db):
    def sections(node):
        if isinstance(node, dict) and isinstance(node.get("section"), str):
            yield node["section"]
        if isinstance(node, dict | list):
            for child in node.values() if isinstance(node, dict) else node:
                yield from sections(child)

    written = set(sections([rulebook.source for rulebook in Rulebook.objects.all()]))
    assert "app. 4" in written
    with translation.override("hu"):
        assert [one for one in map(cited, written) if FOR_PROGRAMS.search(one)] == []


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("3.3, app. 4.5, 4.6", "3.3, 4.5. melléklet, 4.6. melléklet"),
        ("line-84 11.2; 7", "42245/2022/MAV 11.2; 7"),
    ],
)
def test_a_section_is_cited_as_the_instruction_names_it(db, written, shown):
    with translation.override("hu"):
        assert cited(written) == shown


def test_a_reminder_cites_its_appendix_in_hungarian(shift):
    shift.begin("kal-kapolna")
    preview = parsed(Desk("kal-kapolna").preview("crossing-closed", line="35213 503")["html"])
    assert words(preview).endswith("(4. melléklet)")
