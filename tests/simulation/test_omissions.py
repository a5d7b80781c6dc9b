"""A message left out of a clean day is noticed, unless docs/unwatched.md says why it cannot be."""

import re
from pathlib import Path

import pytest

from tests.simulation.omissions import (
    CLEAN_DAYS,
    EVERY_BOOK,
    in_unrelated_groups,
    noticed,
    one_of_each_kind,
    rulebook_of,
    script_of,
)

MANUAL = Path(__file__).parents[2] / "docs" / "unwatched.md"


def listed():
    """(rulebook, duty, books) for each entry in the manual's first table."""
    table = MANUAL.read_text().partition("## Messages that can be left out")[2].partition("##")[0]
    rows = re.findall(r"^\| ([a-z0-9-]+) \| [^|]* \| (`[^|]+`) \| [^|]+ \|$", table, re.MULTILINE)
    return {
        (rulebook, duty, EVERY_BOOK)
        for rulebook, duties in rows
        for duty in re.findall(r"`(.+?)`", duties)
    }


@pytest.mark.parametrize("day", CLEAN_DAYS, ids=lambda day: f"{rulebook_of(day)}/{day.stem}")
def test_exactly_the_omissions_that_the_manual_lists_go_unnoticed(db, day):
    omissions, unwatched = one_of_each_kind()[day], listed()
    excused = [one for one in omissions if (rulebook_of(day), one.duty, one.books) in unwatched]
    watched = [one for one in omissions if one not in excused]
    groups = [[one] for one in watched] + in_unrelated_groups(excused)
    assert set(noticed(script_of(day), groups)) == set(watched)


def test_the_manual_lists_only_omissions_that_are_tried():
    tried = {
        (rulebook_of(day), one.duty, one.books)
        for day, omissions in one_of_each_kind().items()
        for one in omissions
    }
    assert listed()
    assert listed() - tried == set()
