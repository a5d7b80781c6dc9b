"""What the guards say of a draft, and what of that its record keeps."""

from collections.abc import Sequence
from dataclasses import dataclass

from vulog.ledger.entry import NO_ENTRY, Effects, Remark, Role
from vulog.logbook.commit import chronology
from vulog.logbook.commit.contradictions import contradictions_in
from vulog.logbook.draft.entry import Draft
from vulog.logbook.guards.case import Case
from vulog.logbook.guards.running import Stopped, Violation, require_seen, violations_of
from vulog.logbook.movement.check import conflicts_of
from vulog.logbook.signals import answers_to, warnings_wanted
from vulog.rulebook.fields.types import read_reason


@dataclass(frozen=True)
class Verdict:
    warnings: Sequence[Remark]
    breaches: Sequence[Remark]
    override: str
    # The breaches that no earlier version had, and the reason given for them. They raise a finding.
    new_breaches: Sequence[Violation] = ()
    new_override: str = ""


def news_for_the_writer(draft: Draft, effects: Effects) -> list[Violation]:
    """The objections that a preview shows: all but the breaches that are on record already."""
    return _news(draft, [] if draft.only_rewords else _violations(draft, effects))


def verdict_on(draft: Draft, effects: Effects) -> Verdict:
    """Raises `Stopped` or `Unseen`."""
    was = draft.replaces.entry if draft.replaces else NO_ENTRY
    if draft.only_rewords:
        return Verdict(was.warnings, was.breaches, was.override)
    violations = _violations(draft, effects)
    news = _news(draft, violations)
    new_breaches = [one for one in news if not one.warning]
    override = _override_for(draft, new_breaches)
    require_seen(news, draft.submission.shown)
    # What was overridden stays on record, whatever the correction makes of the facts.
    kept = was.breaches if was.override or _is_the_same_run(draft) else ()
    warnings = [one.remark for one in violations if one.warning]
    if _is_the_same_run(draft):
        warnings = [*was.warnings, *(one for one in warnings if one not in was.warnings)]
    breaches = [one.remark for one in (new_breaches if kept else violations) if not one.warning]
    return Verdict(
        warnings=warnings,
        breaches=[*kept, *breaches],
        override=" / ".join(filter(None, [was.override, override])),
        new_breaches=new_breaches,
        new_override=override,
    )


def _violations(draft: Draft, effects: Effects) -> list[Violation]:
    found: list[Violation] = []
    if draft.role == Role.OWN:
        case = _case(draft)
        found = conflicts_of(case, effects)
        # An entry of an older rulebook version may name a guard that is now a row of the table.
        guarded = [] if _is_the_same_run(draft) else violations_of(case)
        found += [v for v in guarded if v.guard not in {one.guard for one in found}]
        if misnumbering := draft.submission.misnumbering:
            twins = misnumbering.twins
            found = [v for v in found if not (v.conflict and v.conflict.origin_key in twins)]
        found += chronology.out_of_order(draft, effects)
        found += contradictions_in(draft, effects)
        found += _from_above(draft, effects)
        found = found or list(chronology.nothing_to_close(draft, effects))
    return [*found, *chronology.outside_shift(draft)]


def _from_above(draft: Draft, effects: Effects) -> list[Violation]:
    sent_on = {event.number for event in effects.train if event.event in ("depart", "grant")}
    return [
        warning
        for number in sorted(sent_on)
        for warnings in answers_to(warnings_wanted, state=draft.state, number=number)
        for warning in warnings
    ]


def _is_the_same_run(draft: Draft) -> bool:
    return bool(draft.submission.misnumbering and draft.submission.misnumbering.whole_run)


def _news(draft: Draft, violations: list[Violation]) -> list[Violation]:
    known = {(r.guard, r.message) for r in draft.replaces.entry.breaches} if draft.replaces else ()
    return [v for v in violations if v.warning or (v.guard, v.remark.message) not in known]


def _case(draft: Draft) -> Case:
    return Case(
        post=draft.post,
        person=draft.submission.incoming or draft.submission.author,
        duty=draft.duty,
        occurred_at=draft.occurred_at,
        values=draft.values,
        terms=draft.terms,
        item=draft.item,
        catalog=draft.catalog,
        state=draft.state,
    )


def _override_for(draft: Draft, breaches: Sequence[Violation]) -> str:
    """Facts are never refused, and what stands on paper is a fact; permissions are guarded."""
    if not breaches or not draft.duty.permission or draft.submission.transcription:
        return ""
    if not draft.submission.override.strip():
        raise Stopped(breaches)
    return read_reason(draft.submission.override, "override")
