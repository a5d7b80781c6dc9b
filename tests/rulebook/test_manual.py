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


@pytest.mark.parametrize("page", ["duties", "assumptions"])
def test_the_manual_says_what_the_rulebooks_say(page):
    remedy = f"python manage.py duties --page {page} > docs/{page}.md"

    assert (ROOT / f"docs/{page}.md").read_text() == duties("--page", page), remedy
