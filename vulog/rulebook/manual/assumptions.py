"""What the instructions leave open, and what we made of it."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence

from vulog.rulebook.folders import Folder
from vulog.rulebook.guard_registry import GUARDS
from vulog.rulebook.manual.conflicts import KINDS
from vulog.rulebook.manual.duties import follow_up
from vulog.rulebook.manual.markdown import heading, span, table
from vulog.rulebook.schemas.movement import MovementSpec, TimesSpec
from vulog.rulebook.schemas.rulebook import DutySpec, GuardSpec

# The parameters of guards that say how long an earlier entry counts.
_DURATIONS = ("minutes", "valid_minutes", "running_minutes")
# The same in a formula: how far back it looks for an entry, or how old a report may be.
_LOOKS_BACK = re.compile(r"logged\('([\w-]+)', *(\d+)")
_AGES = re.compile(r"since_(\w+)(?: or \d+\))? *(?:<=|>(?!=)) *(\d+)")
_REPORTS = {"check_in": "a check-in", "ready": "a ready report", "announcement": "an announcement"}


def assumptions_page(folders: Sequence[Folder]) -> str:
    page = [*heading("Assumptions and conflicts", "assumptions")]
    page += ["These are for the railway to settle.", "", "## Where the sources conflict", ""]
    page += table(["Rulebook", "Section", "Conflict", "We use"], _source_conflicts(folders))
    page += ["## What we assume", ""]
    page += ["No instruction times a counter-entry: each such limit is ours (5 minutes unless"]
    page += ["[duties.md](duties.md) gives another). An administrator can change any limit.", ""]
    page += table(
        ["Rulebook", "Section", "Assumption"],
        ([f.slug, a.section, a.text] for f in folders for a in f.spec.assumptions),
    )
    page += ["## Assumed duties, time limits and guards", ""]
    page += ["A duty is assumed where the instruction leaves its logging to the F.2 rule book.", ""]
    page += table(
        ["Rulebook", "Duty", "Assumed"],
        (
            [folder.slug, f"`{slug}`", "; ".join(parts)]
            for folder in folders
            for slug, duty in folder.duties.items()
            if (parts := list(dict.fromkeys(_assumed_parts(duty))))
        ),
    )
    page += ["## How long an earlier entry counts", ""]
    page += ["The instructions say what must come before an entry, but not how long before.", ""]
    page += table(
        ["Rulebook", "Duty", "Earlier entries"],
        (
            [folder.slug, f"`{slug}`", "; ".join(parts)]
            for folder in folders
            for slug, duty in folder.duties.items()
            if (parts := sorted({f"{what} for {span(n)}" for what, n in _durations(duty)}))
        ),
    )
    page += ["## Assumed rows of the conflict tables", ""]
    page += [
        "The instruction does not word these bans. [conflicts.md](conflicts.md) has them in full.",
        "",
    ]
    page += table(["Rulebook", "Row", "Section", "It says"], _assumed_rows(folders))
    page += ["## The columns of the train register", ""]
    page += ["We do not have F.2's. [train-register.md](train-register.md) explains ours."]
    page += ["", *table(["Rulebook", "Posts", "Columns", "Assumption"], _layouts(folders))]
    page += ["## How long a train holds its way", ""]
    page += [
        "No instruction gives these times. [movement.md](movement.md#times) explains them.",
        "",
    ]
    page += table(
        ["Line", "With no news, a claim lapses", "Running time", "A number is remembered for"],
        _times(folders),
    )
    return "\n".join(page)


def _source_conflicts(folders: Sequence[Folder]) -> Iterable[list[str]]:
    """A conflict between two instructions stands in the rulebooks of both."""
    rows: dict[tuple[str, str], list[str]] = {}
    for folder in folders:
        for one in folder.spec.conflicts:
            said = (one.conflict, one.we_use)
            rows.setdefault(said, [folder.slug, one.section, *said])
    return rows.values()


def _assumed_parts(duty: DutySpec) -> Iterator[str]:
    if duty.assumed:
        yield "that it is logged"
    if any(rule.assumed for rule in duty.counter):
        yield "its counter-entry"
    yield from (follow_up(rule).removesuffix(" †") for rule in duty.then if rule.assumed)
    for guard in duty.guards:
        if guard.assumed:
            yield f"guard `{guard.called or guard.name}` ({guard.section})"


def _durations(duty: DutySpec) -> Iterator[tuple[str, int]]:
    for rule in duty.guards:
        yield from _durations_given_to(rule)
    for owed in duty.then:
        if minutes := max(owed.before, owed.earlier):
            yield f"`{owed.owed}`", minutes
    formulas = json.dumps(duty.model_dump(mode="json"))
    for slug, minutes in _LOOKS_BACK.findall(formulas):
        yield f"`{slug}`", int(minutes)
    for name, minutes in _AGES.findall(formulas):
        yield _REPORTS.get(name, f"a {name}"), int(minutes)


def _durations_given_to(rule: GuardSpec) -> Iterator[tuple[str, int]]:
    given = dict(GUARDS[rule.name].parameters.model_validate(rule.parameters))
    what = (
        f"`{given['duty']}`" if "duty" in given else f"what `{rule.called or rule.name}` asks for"
    )
    what += " (if no item is open)" * ("of_item" in given)
    yield from ((what, given[name]) for name in _DURATIONS if name in given)


def _assumed_rows(folders: Sequence[Folder]) -> Iterable[tuple[str, ...]]:
    return dict.fromkeys(
        (folder.slug, f"`{row.name}`", row.section, row.message["en"])
        for folder in folders
        for row in folder.movement.conflicts
        if row.assumed
    )


def _layouts(folders: Sequence[Folder]) -> Iterator[list[str]]:
    for folder in folders:
        register = folder.train_register
        for n, layout in enumerate(register.layouts if register else ()):
            columns = "; ".join((c.hint or c.label)["en"] for c in layout.columns.values())
            assumed = register.assumed if register and not n else "The same."
            yield [folder.slug, ", ".join(layout.posts) or "all", columns, assumed]


def _times(folders: Sequence[Folder]) -> Iterator[list[str]]:
    for line in sorted({folder.spec.line for folder in folders if folder.spec.line}):
        tables = (folder.movement for folder in folders if folder.spec.line in (line, None))
        times = MovementSpec.joined(tables).times or TimesSpec()
        lapses = [f"{KINDS[kind]} after {span(minutes)}" for kind, minutes in times.lapse.items()]
        yield [line, "; ".join(lapses) or "never", span(times.running), span(times.memory)]
