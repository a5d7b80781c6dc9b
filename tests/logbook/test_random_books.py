"""Random entries, late entries, corrections and voids, from fixed seeds."""

import random
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support.shifts import correct, void, write
from tests.support.state import assert_rebuilt_equals_live, state_findings_and_deadlines
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.submission import Transcription
from vulog.network.models import Post
from vulog.refusals import Refusal
from vulog.rehearsal.script import read_script
from vulog.rulebook.catalog import catalog_of

FIXTURES = Path(__file__).parents[2] / "fixtures"
STEPS = 60


def moves_of(rulebook):
    """What its clean day logs, to be written in any order."""
    steps = read_script(FIXTURES / rulebook / "rehearsals/clean-day.yaml").steps
    catalog = catalog_of(Post.objects.get(slug=steps[0].post).line)
    duties = {s.post: catalog.duties_at(catalog.atlas.posts[s.post]) for s in steps}
    return catalog.atlas.line.slug, [
        step
        for step in steps
        if (duty := duties[step.post].get(step.do))
        and duty.written_by == "dispatcher"
        and not duty.does.shift
    ]


def standing(line):
    entries = Record.objects.standing().filter(post__line=line).exclude(duty="")
    return list(entries.without_copies().order_by("pk"))


def earlier(dice):
    return clock.now() - timedelta(minutes=dice.randint(1, 40))


def act(dice, line, step):
    roll, entries = dice.random(), [r for r in standing(line) if not r.written_as.does.shift]
    if roll < 0.75 or not entries:
        options = {"partners": step.partners, "override": "próba"}
        if roll < 0.25:
            options["occurred_at"] = earlier(dice)
        if roll < 0.08:
            options["transcription"] = Transcription("éjszakás")
        return write(step.post, step.do, **step.values, **options)
    record = dice.choice(entries)
    signed = {"countersigned_by": signers_of(record).countersigner}
    if roll < 0.83:
        return void(record, **signed)
    if roll < 0.92 and "train" in record.values:
        return correct(
            record, train=dice.choice(["7210", "55902", "55903"]), override="próba", **signed
        )
    return correct(record, occurred_at=earlier(dice), override="próba", **signed)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("rulebook", ["szajol-mezotur", "line-84", "line-126", "tisza-bridge"])
def test_an_idle_correction_changes_nothing_and_the_state_can_be_rebuilt(shift, rulebook, seed):
    dice, (line, moves) = random.Random(seed), moves_of(rulebook)
    shift.begin(*dict.fromkeys(step.post for step in moves))
    start = dice.randrange(len(moves))
    for n in range(STEPS):
        shift.at(f"+{dice.choice([0, 1, 3, 20])}")
        with suppress(Refusal):
            act(dice, line, moves[(start + n + dice.randint(-2, 2)) % len(moves)])
    shift.at("+1500")
    entries = standing(line)
    assert len(entries) > STEPS / 3
    assert_rebuilt_equals_live(line)
    before = state_findings_and_deadlines()

    for record in dice.sample(entries, len(entries)):
        corrected = correct(record, reason="semmi")
        unchanged = corrected.entry.changed(reason="", signed_again_by=())
        assert (
            unchanged.model_dump()
            == record.entry.changed(reason="", signed_again_by=()).model_dump()
        )

    shift.at("+0")
    assert state_findings_and_deadlines() == before
    assert_rebuilt_equals_live(line)
