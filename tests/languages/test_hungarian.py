"""A Hungarian page shows no English citation, and no name that is meant for programs."""

import pytest
from django.utils import translation

from tests.desk.client import Desk, parsed, words
from tests.languages.proofreading import (
    FOR_PROGRAMS,
)
from vulog.rulebook.citations import cited
from vulog.rulebook.models import Rulebook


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
