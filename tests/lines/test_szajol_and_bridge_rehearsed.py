"""A duty or a guard added to these two rulebooks needs its rehearsal too."""

from pathlib import Path

import pytest

from vulog.rehearsal.script import read_script
from vulog.rulebook.folders import read_folders

FIXTURES = Path(__file__).parents[2] / "fixtures"
GONE_WRONG = Path(__file__).parents[1] / "scenarios" / "gone-wrong"
PREFIXES = {"szajol-mezotur": "main", "tisza-bridge": "bridge"}


@pytest.fixture(scope="module", params=list(PREFIXES))
def folder(request):
    return next(one for one in read_folders([FIXTURES]) if one.slug == request.param)


def traffic_duties(folder):
    return {slug: duty for slug, duty in folder.duties.items() if "traffic" in duty.books}


def scripts_of(folder):
    gone_wrong = GONE_WRONG.glob(f"{PREFIXES[folder.slug]}-*.yaml")
    return [read_script(path) for path in (*folder.path.glob("rehearsals/*.yaml"), *gone_wrong)]


def test_every_duty_is_played(folder):
    played = {step.do for script in scripts_of(folder) for step in script.steps}
    assert set(traffic_duties(folder)) - played == set()


def test_every_guard_is_seen_to_object_and_to_let_pass(folder):
    pinned = [
        (script.steps[number - 1].do, guards)
        for script in scripts_of(folder)
        for number, guards in script.expect.guards.items()
    ]
    unproven = [
        (slug, name)
        for slug, duty in traffic_duties(folder).items()
        for name in (guard.called or guard.name for guard in duty.guards)
        if name != "valid-exam"
        and {name in guards for do, guards in pinned if do == slug} != {True, False}
    ]
    assert unproven == []
