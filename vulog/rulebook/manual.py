"""The duty list and the list of assumptions, made from the rulebooks so that they stay true."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from vulog.rulebook.folders import Folder
from vulog.rulebook.schema import CounterEntrySpec, DutySpec, FollowUpSpec

_MADE_BY = "Made by `vulog duties --page {}` from `fixtures/`; edit the rulebooks, not this page."


def duty_rows(folders: Sequence[Folder]) -> list[dict[str, Any]]:
    return [
        {
            "rulebook": folder.slug,
            "duty": slug,
            "section": duty.section,
            "title": duty.title,
            "posts": duty.posts or folder.spec.posts,
            "books": duty.books,
            "assumed": duty.assumed,
            "refines": duty.refines,
            "fields": [
                {"name": name, "type": field.type, "required": field.required, "many": field.many}
                for name, field in duty.fields.items()
            ],
            "counter_entry": [_counter_entry(rule) for rule in duty.counter],
            "follow_ups": [_follow_up(rule) for rule in duty.then],
            "guards": [rule.name for rule in duty.guards],
        }
        for folder in folders
        for slug, duty in folder.duties.items()
    ]


def duties_page(folders: Sequence[Folder]) -> str:
    lines = ["# Duties", "", _MADE_BY.format("duties"), ""]
    lines += ["† marks our assumption. A line's row for a common duty replaces the common one.", ""]
    for folder in folders:
        posts = ", ".join(f"`{post}`" for post in folder.spec.posts) or "all"
        about = " ".join(filter(None, [f"{folder.spec.title['en']}.", folder.spec.reference]))
        lines += [f"## {folder.slug}", "", f"{about} Posts: {posts}.", ""]
        lines += _table(
            ["Duty", "Section", "Book", "Fields", "Counter-entry", "Follow-up"],
            (
                [
                    f"`{slug}`{_mark(duty.assumed)} {duty.title['hu']}",
                    duty.section,
                    ", ".join(duty.books),
                    ", ".join(f"`{name}`" for name in duty.fields),
                    "; ".join(map(_counter_entry, duty.counter)),
                    "; ".join(dict.fromkeys(map(_follow_up, duty.then))),
                ]
                for slug, duty in folder.duties.items()
            ),
        )
    return "\n".join(lines)


def assumptions_page(folders: Sequence[Folder]) -> str:
    lines = ["# Assumptions and conflicts", "", _MADE_BY.format("assumptions"), ""]
    lines += ["These are for the railway to settle.", "", "## Where the sources conflict", ""]
    lines += _table(
        ["Rulebook", "Section", "Conflict", "We use"],
        ([f.slug, c.section, c.conflict, c.we_use] for f in folders for c in f.spec.conflicts),
    )
    lines += ["## What we assume", ""]
    lines += ["No instruction times a counter-entry: each such limit is ours (5 minutes unless"]
    lines += ["[duties.md](duties.md) gives another). An administrator can change any limit.", ""]
    lines += _table(
        ["Rulebook", "Section", "Assumption"],
        ([f.slug, a.section, a.text] for f in folders for a in f.spec.assumptions),
    )
    lines += ["## Assumed duties, time limits and guards", ""]
    lines += [
        "A duty is assumed where the instruction leaves its logging to the F.2 rule book.",
        "",
    ]
    lines += _table(
        ["Rulebook", "Duty", "Assumed"],
        (
            [folder.slug, f"`{slug}`", "; ".join(parts)]
            for folder in folders
            for slug, duty in folder.duties.items()
            if (parts := list(dict.fromkeys(_assumed_parts(duty))))
        ),
    )
    return "\n".join(lines)


def _assumed_parts(duty: DutySpec) -> Iterator[str]:
    if duty.assumed:
        yield "that it is logged"
    if any(rule.assumed for rule in duty.counter):
        yield "its counter-entry"
    yield from (_follow_up(rule).removesuffix(" †") for rule in duty.then if rule.assumed)
    yield from (f"guard `{rule.name}` ({rule.section})" for rule in duty.guards if rule.assumed)


def _counter_entry(rule: CounterEntrySpec) -> str:
    joiner = " and " if rule.choose == "all" else " or "
    text = f"{' or '.join(rule.posts) or 'any'} ↔ {joiner.join(rule.partners) or 'any'}"
    text += ", optional" * (rule.choose == "optional") + ", in some cases" * bool(rule.when)
    text += ", if told of the train" * (rule.choose == "told")
    text += f", while {rule.while_staffed} is staffed" * bool(rule.while_staffed)
    return text + f", within {_span(rule.within)}" * (rule.within != 5) + _mark(rule.assumed)


def _follow_up(rule: FollowUpSpec) -> str:
    owed = " or ".join(f"`{slug}`" for slug in (rule.owed, *rule.or_else))
    owed += f" ({rule.name})" * bool(rule.name)
    start = f" {'before' if rule.within < 0 else 'after'} `{rule.after}`" if rule.after else ""
    return f"{owed} by {_span(abs(rule.within))}{start}{_mark(rule.assumed)}"


def _span(minutes: int) -> str:
    if minutes > 1440 and minutes % 1440 == 0:
        return f"{minutes // 1440} days"
    return f"{minutes // 60} h" if minutes > 120 and minutes % 60 == 0 else f"{minutes} min"


def _mark(assumed: bool) -> str:
    return " †" if assumed else ""


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    cells = [heads, ["---"] * len(heads), *rows]
    return [*("| " + " | ".join(c.replace("|", "\\|") for c in row) + " |" for row in cells), ""]
