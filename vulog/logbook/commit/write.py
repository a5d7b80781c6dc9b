"""Turns a draft into records, state, expectations and findings. Callers hold the line's lock."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.draft.effects import effects_of
from vulog.logbook.draft.entry import Draft
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.running import (
    Stopped,
    Violation,
    raise_breach,
    require_seen,
    violations_of,
)
from vulog.logbook.matching import listed
from vulog.logbook.owed import follow_ups
from vulog.logbook.pairing import counter_entries
from vulog.logbook.sentences import sentence_of
from vulog.logbook.signals import annex_wanted, entry_written
from vulog.logbook.state.apply import apply_record
from vulog.refusals import Invalid
from vulog.rulebook.field_types import read_reason
from vulog.rulebook.formulas import holds


def write(draft: Draft, attempt: Attempt, *, reason: str = "", guarded: bool = True) -> Record:
    if draft.errors:
        raise Invalid(draft.errors)
    submission, catalog = draft.submission, draft.catalog
    effects = effects_of(draft)
    violations = violations_in(draft, effects) if guarded else []
    breaches = [violation for violation in violations if not violation.warning]
    override = _override_for(draft, breaches)
    require_seen(violations, submission.shown)
    content = _content(draft, effects, violations) | _stated(override=override, reason=reason)
    for _receiver, annex in [] if draft.replaces else annex_wanted.send(Record, draft=draft):
        content |= {"annex": content.get("annex", {}) | annex.as_stored()} if annex else {}
    record = _append(draft, draft.duty.books[0], content, draft.replaces, attempt)
    apply_record(submission.post.line_id, record)
    for book in draft.duty.books[1:]:
        copy = content | {"role": "copy", "copy_of": record.origin_ref, "effects": {}}
        copied = _append(draft, book, copy, draft.replaces and copy_in(book, draft.replaces), None)
        apply_record(submission.post.line_id, copied)
    if draft.replaces:
        counter_entries.reregister(record, draft.partnering, catalog)
    else:
        counter_entries.register(record, draft.partnering, catalog)
    follow_ups.register(record, draft.terms, catalog)
    if draft.duty.does.shift and effects:
        _after_shift_change(draft, record)
    raise_breach(record, breaches, override)
    entry_written.send(sender=Record, record=record)
    return record


def violations_in(draft: Draft, effects: Mapping[str, Any]) -> list[Violation]:
    if draft.role != "own":
        return []
    submission = draft.submission
    case = Case(
        post=submission.post,
        person=submission.incoming or submission.author,
        duty=draft.duty,
        occurred_at=draft.occurred_at,
        values=draft.values,
        terms=draft.terms,
        item=draft.item,
        catalog=draft.catalog,
        state=draft.state,
    )
    violations = violations_of(case)
    rule = draft.duty.does.chosen_item
    nothing_to_close = rule and holds(rule.when, draft.terms) and not draft.item
    if draft.duty.does.custody == "return":
        nothing_to_close = len(effects.get("returns", [])) < len(listed(draft.values.get("asset")))
    if nothing_to_close and not violations:
        objection = Objection(_("A naplók szerint nem volt ehhez tartozó nyitott tétel."))
        violations.append(Violation("nothing-to-close", "", objection, warning=True))
    return violations


def copy_in(book: str, record: Record) -> Record:
    """The newest version of the entry's copy in another book of its post."""
    first = record.origin or record
    copies = Record.objects.filter(
        book=f"{record.post_id}.{book}", occurred_at=first.occurred_at, duty=record.duty
    )
    return next(c for c in copies if c.content.get("copy_of") == record.origin_ref).latest()


def _override_for(draft: Draft, breaches: Sequence[Violation]) -> str:
    """Facts are never refused, and what stands on paper is a fact; permissions are guarded."""
    if not breaches or not draft.duty.permission or draft.submission.transcription:
        return ""
    if not draft.submission.override.strip():
        raise Stopped(breaches)
    return read_reason(draft.submission.override, "override")


def _content(
    draft: Draft, effects: Mapping[str, Any], violations: Sequence[Violation]
) -> dict[str, Any]:
    paper, old = draft.submission.transcription, draft.replaces
    first_written = (old.origin or old).recorded_at if old else clock.now()
    allowed = timedelta(minutes=settings.LATE_AFTER_MINUTES)
    late = clock.minute_of(first_written) - draft.occurred_at > allowed
    return {
        "rulebook": draft.duty.rulebook_id,
        "values": draft.values,
        "role": draft.role,
        "speaker": draft.terms["speaker"],
        "partners": draft.partnering.slugs,
        "backdated": draft.backdated,
        "effects": effects,
    } | _stated(
        late=late,
        item=draft.item,
        leader=draft.leader and draft.leader.origin_ref,
        answers=[pair.cause.origin_ref for pair in draft.partnering.answers if pair.cause],
        warnings=[violation.for_record() for violation in violations if violation.warning],
        breaches=[violation.for_record() for violation in violations if not violation.warning],
        transcription=paper and {"written_by": paper.written_by, "sheet": paper.sheet},
        annex=dict(draft.submission.annex),
    )


def _stated(**facts: Any) -> dict[str, Any]:
    return {name: fact for name, fact in facts.items() if fact}


def _append(
    draft: Draft,
    book: str,
    content: Mapping[str, Any],
    amends: Record | None,
    attempt: Attempt | None,
) -> Record:
    submission = draft.submission

    def of_type(kind: str) -> list[str]:
        names = [name for name, field in draft.duty.fields.items() if field.type == kind]
        return [value for name in names for value in listed(draft.values.get(name))]

    events = content["effects"].get("train", [])
    moved = [n for event in events for n in (event["number"], event.get("formerly")) if n]
    return append(
        post=submission.post,
        book=book,
        kind=Record.CORRECTION if amends else Record.ENTRY,
        author=submission.author,
        text=sentence_of(draft.duty, submission.post, draft.terms),
        content=content,
        occurred_at=draft.occurred_at,
        duty=draft.duty.slug,
        trains=list(dict.fromkeys([*moved, *listed(draft.values.get("train")), *of_type("train")])),
        assets=of_type("asset"),
        amends=amends,
        attempt=attempt,
    )


def _after_shift_change(draft: Draft, record: Record) -> None:
    if draft.backdated or draft.replaces:
        since = min(record.occurred_at, (draft.replaces or record).occurred_at)
        counter_entries.reconsider_staffing(draft.submission.post, since, record, draft.catalog)
    if draft.duty.does.shift != "end":
        follow_ups.start_rounds(record, draft.catalog)
