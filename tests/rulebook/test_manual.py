import json
from io import StringIO
from pathlib import Path

import pytest
import yaml
from django.core.management import call_command

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def only_the_real_rulebooks(settings):
    settings.RULEBOOK_DIRS = [ROOT / "fixtures"]


def duties(*arguments):
    printed = StringIO()
    call_command("duties", *arguments, stdout=printed)
    return printed.getvalue()


def test_every_prescribed_duty_is_listed():
    prescribed = yaml.safe_load((Path(__file__).parent / "prescribed_duties.yaml").read_text())
    wanted = {(rulebook, duty) for rulebook, names in prescribed.items() for duty in names}

    listed = {(row["rulebook"], row["duty"]) for row in json.loads(duties("--json"))}

    assert len(wanted) == 123
    assert wanted - listed == set()


@pytest.mark.parametrize("page", ["duties", "assumptions", "conflicts"])
def test_the_manual_says_what_the_rulebooks_say(page):
    remedy = f"python manage.py duties --page {page} > docs/{page}.md"

    assert (ROOT / f"docs/{page}.md").read_text() == duties("--page", page), remedy


def row_of(page, *cells):
    (row,) = (row for row in page.splitlines() if all(f"| {cell}" in row for cell in cells))
    return row


@pytest.fixture
def with_the_double_track_line(settings):
    settings.RULEBOOK_DIRS = [ROOT / "fixtures", Path(__file__).parent / "invented"]


def test_a_conflict_between_two_instructions_is_listed_once():
    assert duties("--page", "assumptions").count("Püspökladány controls") == 1


def test_a_row_is_printed_with_its_section_outcome_and_exemption(with_the_double_track_line):
    assert row_of(duties("--page", "conflicts"), "`track-closed`", "5 |") == (
        "| `track-closed` | 5 | A train under way | “Possession” | On the same track of the open "
        "line | Stopped, in either order | Not for a work train. |"
    )


def test_assumed_rows_times_and_durations_are_listed(with_the_double_track_line):
    page = duties("--page", "assumptions")

    assert "A train stands on the track." in row_of(page, "twin-line", "`track-blocked`")
    assert "| twin-line | `track-closed`" not in page
    assert row_of(page, "twin-line", "a granted train after 90 min").endswith("20 min | 24 h |")
    assert "| twin-line | `departure-permit` | a ready report for 45 min |" in page
    assert "| twin-line | `possession-begin` | `note` for 12 h |" in page
