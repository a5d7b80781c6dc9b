"""Turns a draft into records, state, expectations and findings. Callers hold the line's lock."""

from collections.abc import Sequence

from vulog.ledger.entry import Effects
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.commit.records import append_entry, append_void, entry_of
from vulog.logbook.commit.verdict import verdict_on
from vulog.logbook.draft.effects import effects_of
from vulog.logbook.draft.entry import Draft
from vulog.logbook.guards.lasting import Rejudging, guards_read
from vulog.logbook.guards.running import raise_breach
from vulog.logbook.owed import follow_ups, rounds
from vulog.logbook.owed.staffing import reconsider_staffing
from vulog.logbook.pairing import counter_entries
from vulog.logbook.pairing.partners import Partnering
from vulog.logbook.signals import entry_written
from vulog.logbook.state.apply import apply_record
from vulog.network.models import Person, Post
from vulog.refusals import Invalid
from vulog.rulebook.catalog import Catalog


def write(
    draft: Draft, attempt: Attempt, *, reason: str = "", signers: Sequence[str] = ()
) -> Record:
    if draft.errors:
        raise Invalid(draft.errors)
    effects = effects_of(draft)
    verdict = verdict_on(draft, effects)
    rejudging = _rejudging(draft, effects)

    written = append_entry(draft, entry_of(draft, effects, verdict, reason, signers), attempt)
    for one in written:
        apply_record(one, draft.catalog)
    record = written[0]
    _bring_expectations_up_to_date(draft, record)
    raise_breach(record, verdict.new_breaches, verdict.new_override)
    if rejudging:
        rejudging.raise_new_breaches([record], verdict.new_breaches)
    entry_written.send(sender=Record, record=record)
    return record


def write_void(
    author: Person,
    record: Record,
    catalog: Catalog,
    attempt: Attempt,
    *,
    reason: str,
    signers: Sequence[str],
) -> Record:
    counts = record.entry.effects or guards_read(record.duty, catalog)
    rejudging = Rejudging(record.position, catalog, [record]) if counts else None
    written = append_void(author, record, reason, signers, attempt)
    for one in written:
        apply_record(one, catalog)
    void = written[0]
    follow_void(void, catalog)
    if rejudging:
        rejudging.raise_new_breaches([void])
    entry_written.send(sender=Record, record=void)
    return void


def _rejudging(draft: Draft, effects: Effects) -> Rejudging | None:
    """The corrections of a number are judged together, once all of them are written."""
    old, catalog = draft.replaces, draft.catalog
    positions = [one for one in (draft.state.at, old and old.position) if one]
    if not positions or draft.only_rewords or draft.submission.misnumbering:
        return None
    if not (effects or (old and old.entry.effects) or guards_read(draft.duty.slug, catalog)):
        return None
    return Rejudging(min(positions), catalog, [old] if old else [])


def _bring_expectations_up_to_date(draft: Draft, record: Record) -> None:
    catalog, old = draft.catalog, draft.replaces
    if draft.partnering is None:
        counter_entries.reword(record)
    elif old:
        same_message = draft.submission.misnumbering is not None
        counter_entries.reregister(record, draft.partnering, catalog, same_message=same_message)
    else:
        counter_entries.register(record, draft.partnering, catalog)
    if old and draft.only_rewords and not _rewords_a_name(draft, old):
        follow_ups.reword(record)
    else:
        follow_ups.register(record, draft.terms, catalog)
    if draft.duty.does.shift and not draft.only_rewords:
        follow_shift(record, draft.post, old, catalog, is_newest=not draft.state.at)


def follow_void(void: Record, catalog: Catalog) -> None:
    counter_entries.reregister(void, Partnering(), catalog)
    follow_ups.register(void, {}, catalog)


def follow_shift(
    record: Record, post: Post, old: Record | None, catalog: Catalog, *, is_newest: bool = False
) -> None:
    if not (effects := record.entry.effects):
        return
    if not (is_newest and effects.takes_post):
        since = min(record.occurred_at, (old or record).occurred_at)
        reconsider_staffing(post, since, record, catalog)
    if effects.takes_post and not old:
        rounds.start_rounds(record, catalog)


def _rewords_a_name(draft: Draft, old: Record) -> bool:
    """A follow-up may be owed by a person whom a field names, or cite a number that is text."""
    asked = draft.catalog.fields_that_follow_ups_ask
    return any(value != old.values.get(n) for n, value in draft.values.items() if n in asked)
