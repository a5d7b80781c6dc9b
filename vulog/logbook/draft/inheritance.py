"""The one rule for a correction: it states the values and the time anew, and inherits the rest.

If it changes only wording, it is the same statement: its pairs, effects and verdict stay.
If it changes a fact, it is paired and judged again as things stood at its event. Either way it
keeps its annex, its paper origin and its override, and no deadline starts afresh.
"""

from collections.abc import Mapping
from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.draft.statement import Statement
from vulog.logbook.matching import unordered
from vulog.logbook.pairing.answers import find_partners
from vulog.logbook.submission import Options, Transcription
from vulog.rulebook.models import Duty


def inherited_options(old: Record, asked: Options) -> Options:
    """Who wrote the paper may be put right, but an entry never becomes one from paper."""
    paper, annex = old.entry.transcription, old.entry.annex.as_stored()
    kept = Transcription(paper.written_by, paper.sheet) if paper else None
    return {
        **asked,
        "annex": {**asked.get("annex", {}), **annex},
        "transcription": kept and (asked.get("transcription") or kept),
    }


def states_the_same_facts(occasion: Occasion, statement: Statement, old: Record) -> bool:
    asked, was = occasion.submission, old.entry
    return (
        not statement.errors
        and occasion.occurred_at == old.occurred_at
        and _facts(occasion.duty, statement.values) == _facts(occasion.duty, was.values)
        and asked.item in ("", was.item)
        and asked.answers is None
        and (asked.tells is None or set(asked.tells) == told_in(old))
        and asked.transcription == inherited_options(old, {})["transcription"]
        and (not asked.partners or _same_partners(occasion, statement, old))
    )


def told_in(record: Record) -> set[str]:
    """The notices that an order told, in the form of `Submission.tells`."""
    keys = (key for e in record.entry.effects.train if e.event == "told" for key in e.notices)
    return {key.rpartition("@")[0] for key in keys}


def _facts(duty: Duty, values: Mapping[str, Any]) -> dict[str, Any]:
    """Of free wording, a rule can only ask whether there is any."""
    return {
        name: True
        if duty.fields[name].is_free_wording and name not in duty.subject
        else unordered(value)
        for name, value in values.items()
    }


def _same_partners(occasion: Occasion, statement: Statement, old: Record) -> bool:
    """A form names only the partners that were the writer's to choose."""
    before = set(old.entry.partners)
    if set(occasion.submission.partners) == before:
        return True
    return set(find_partners(occasion, statement).slugs) == before
