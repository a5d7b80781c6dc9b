"""In English, only names, records and prescribed wording are Hungarian; and records stay so."""

import lxml.html
import pytest

from tests.languages.crawling import english_client
from tests.languages.proofreading import (
    ACCENTED_WORD,
    ENGLISH_WORD,
    words_of_names,
)
from tests.support.shifts import dispatcher, write
from vulog.rulebook.models import Rulebook

pytestmark = pytest.mark.django_db


def test_the_english_half_of_every_label_is_english():
    def halves(node):
        if isinstance(node, dict) and node.keys() == {"hu", "en"}:
            yield node["en"]
        elif isinstance(node, dict | list):
            for child in node.values() if isinstance(node, dict) else node:
                yield from halves(child)

    labels = set(halves([rulebook.source for rulebook in Rulebook.objects.all()]))
    assert "Work permit" in labels
    names = words_of_names()
    assert [one for one in labels if not names.issuperset(ACCENTED_WORD.findall(one))] == []


def test_the_incident_sheet_is_hungarian_on_an_english_page(shift):
    shift.begin("szajol")
    line = f"/posts/szajol/lines/traffic/{write('szajol', 'incident').number}/"
    client = english_client(dispatcher("szajol"))
    assert "Kind of incident" in client.get(line).text
    page = lxml.html.fromstring(client.get(f"{line}incident-sheet/").text)
    assert not ENGLISH_WORD.search(page.find(".//article").text_content())
