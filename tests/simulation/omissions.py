"""Takes messages out of a clean day, and sees whether a finding or a stop follows."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from pathlib import Path

from tests.simulation.savepoints import rolled_back
from vulog.rehearsal.player import play
from vulog.rehearsal.script import read_script
from vulog.watch.models import Finding

CLEAN_DAYS = sorted(Path(__file__).parents[2].glob("fixtures/*/rehearsals/clean-*.yaml"))
NOT_MESSAGES = ("shift-begin", "shift-end", "handover")
CANCELLATION = "train-cancelled"
EVERY_BOOK, ONE_BOOK = "every book", "one book"


@dataclass(frozen=True)
class Omission:
    duty: str
    books: str
    train: str | None
    steps: tuple[int, ...]  # Counted from 0.

    def may_hide(self, other):
        """With `key-return` left out as well, nothing would miss `key-issue`."""
        same_thing = self.duty.split("-")[0] == other.duty.split("-")[0]
        return same_thing or (self.train is not None and self.train == other.train)


def rulebook_of(day):
    return day.parts[-3]


@cache
def script_of(day):
    return read_script(day)


def omissions_in(script):
    """A message is what several posts write of one duty and train in the same minute."""
    cancelled = {step.values["train"] for step in script.steps if step.do == CANCELLATION}
    for (_at, duty, train), steps in groupby(enumerate(script.steps), _subject):
        # Nothing later needs what was said of a train that never ran.
        if duty in NOT_MESSAGES or (train in cancelled and duty != CANCELLATION):
            continue
        messages = [{}]
        for index, step in steps:
            if step.post in messages[-1]:
                messages.append({})
            messages[-1][step.post] = index
        for indexes in (tuple(message.values()) for message in messages):
            yield Omission(duty, EVERY_BOOK, train, indexes)
            if len(indexes) > 1:
                yield Omission(duty, ONE_BOOK, train, indexes[-1:])


def _subject(numbered):
    _index, step = numbered
    return step.at, step.do, step.values.get("train")


@cache
def one_of_each_kind():
    """By day. Each is the first of its kind in the shortest day that has it, to save time."""
    chosen, seen = defaultdict(list), set()
    for day in sorted(CLEAN_DAYS, key=lambda day: len(script_of(day).steps)):
        for omission in omissions_in(script_of(day)):
            if (kind := (rulebook_of(day), omission.duty, omission.books)) not in seen:
                seen.add(kind)
                chosen[day].append(omission)
    return chosen


def in_unrelated_groups(omissions):
    """One that goes unnoticed costs the whole rest of its day, so these share their plays."""
    groups = []
    for omission in omissions:
        group = next((one for one in groups if not any(map(omission.may_hide, one))), None)
        if group is None:
            groups.append(group := [])
        group.append(omission)
    return groups


def noticed(script, groups):
    """The day is played once, and each group of omissions branches off it in a savepoint."""
    played = 0
    for group in sorted(groups, key=lambda group: min(_steps_of(group))):
        left_out = _steps_of(group)
        for index in range(played, min(left_out)):
            assert not _objects_to(script, index), f"the day is not clean at step {index + 1}"
        played = min(left_out)
        with rolled_back():
            rest = (n for n in range(played, len(script.steps)) if n not in left_out)
            if any(_objects_to(script, n) for n in rest) or _ends_with_a_finding(script):
                yield from group


def _steps_of(group):
    return {index for omission in group for index in omission.steps}


def _objects_to(script, index):
    moment = script.times[index]
    step = replace(script, steps=[script.steps[index]], times=[moment], until=moment)
    return bool(play(step).stopped) or Finding.objects.exists()


def _ends_with_a_finding(script):
    play(replace(script, steps=[], times=[]))
    return Finding.objects.exists()
