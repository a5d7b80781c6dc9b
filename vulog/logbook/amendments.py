"""Corrections and voids: new records with a reason. The old line stays, struck through."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Unpack

from django.db.models import Q
from django.utils.translation import gettext as _

from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.commit.write import copy_in, write
from vulog.logbook.draft.build import draft_entry
from vulog.logbook.draft.entry import Draft
from vulog.logbook.entries import Preview, attempt_at, preview_of
from vulog.logbook.guards.lasting import breaches_in_force, raise_new_breaches
from vulog.logbook.models import OpenItem, Train
from vulog.logbook.owed import follow_ups
from vulog.logbook.pairing import counter_entries
from vulog.logbook.pairing.partners import Partnering
from vulog.logbook.signals import entry_written
from vulog.logbook.state.apply import apply_record
from vulog.logbook.state.shifts import require_may_write
from vulog.logbook.submission import Options, Submission, Transcription, Written
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post, Role
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.rulebook.catalog import catalog_at, catalog_of
from vulog.rulebook.field_types import read_reason


def correct_entry(
    *,
    author: Person,
    record: Record,
    values: Mapping[str, Any],
    reason: str,
    key: str,
    **options: Unpack[Options],
) -> Written:
    """What is left out stays as it was; a blank value clears its field."""
    record, post = _amendable(record)
    submission = _resubmitted(author, post, record, values, options)
    attempt = attempt_at(submission, key, "correct", record.ref, reason)
    with line_locked(post.line_id) as revision:
        if earlier := attempt.earlier():
            return Written(earlier, new=False)
        _require_may_amend(author, post, record)
        catalog = catalog_at(post.line_id, revision)
        draft = draft_entry(submission, record.written_as, catalog, replaces=record)
        reason = _reason_for(draft, reason)
        before = breaches_in_force(catalog)
        correction = write(draft, attempt, reason=reason, guarded=_needs_guards(draft, record))
        if not correction.content.get("breaches"):
            raise_new_breaches(correction, before, catalog)
        return Written(correction)


def preview_correction(
    *, author: Person, record: Record, values: Mapping[str, Any], **options: Unpack[Options]
) -> Preview:
    record, post = _amendable(record)
    submission = _resubmitted(author, post, record, values, options)
    draft = draft_entry(submission, record.written_as, catalog_of(post.line), replaces=record)
    preview = preview_of(draft)
    return preview if _needs_guards(draft, record) else replace(preview, violations=[])


def void_entry(*, author: Person, record: Record, reason: str, key: str) -> Written:
    record, post = _amendable(record)
    reason = read_reason(reason)
    attempt = Attempt.of(author, key, "void", record.ref, reason)
    with line_locked(post.line_id) as revision:
        if earlier := attempt.earlier():
            return Written(earlier, new=False)
        _require_may_amend(author, post, record)
        if record.written_as.does.shift and record.content["effects"]:
            raise NotAllowed(_("A szolgálat kezdete és vége nem vonható vissza, csak javítható."))
        catalog = catalog_at(post.line_id, revision)
        before = breaches_in_force(catalog)
        void = _append_void(author, post, record, reason, attempt)
        apply_record(post.line_id, void)
        for book in record.written_as.books[1:]:
            apply_record(
                post.line_id, _append_void(author, post, copy_in(book, record), reason, None)
            )
        counter_entries.reregister(void, Partnering(), catalog)
        follow_ups.register(void, {}, catalog)
        raise_new_breaches(void, before, catalog)
        entry_written.send(sender=Record, record=void)
        return Written(void)


def _amendable(record: Record) -> tuple[Record, Post]:
    """A copy in a second book is amended through its original, and both change."""
    if record.kind not in (Record.ENTRY, Record.CORRECTION) or record.post is None:
        raise NotAllowed(_("Ez a sor nem javítható és nem vonható vissza."))
    if original := record.content.get("copy_of"):
        first = Record.objects.at_refs([original]).get()
        versions = Record.objects.filter(Q(pk=first.pk) | Q(origin=first), pk__lt=record.pk)
        return versions.latest("pk"), record.post
    return record, record.post


def _resubmitted(
    author: Person, post: Post, record: Record, values: Mapping[str, Any], options: Options
) -> Submission:
    paper = record.content.get("transcription")
    same = record.written_as.does.chosen_item
    unchanged = same and all(
        values.get(n, v) == v for n, v in record.values.items() if n in same.same
    )
    kept: Options = {
        "item": record.content.get("item", "") if unchanged else "",
        "annex": record.content.get("annex", {}),
        "transcription": Transcription(**paper) if paper else None,
    }
    given: Any = {name: option for name, option in options.items() if option}
    return Submission(author=author, post=post, duty=record.duty, values=values, **(kept | given))


def _require_may_amend(author: Person, post: Post, record: Record) -> None:
    require_may_write(author, post, record.written_as)
    first_author = (record.origin or record).author
    by_inspector = first_author is not None and first_author.role == Role.INSPECTOR
    if (by_inspector or author.role == Role.INSPECTOR) and first_author != author:
        raise NotAllowed(_("Az ellenőrzés bejegyzését csak az javíthatja, aki írta."))
    if record.amendments.exists():
        raise Stale(_("Ezt a sort közben javították vagy visszavonták. Nézze meg az újat."))


def _reason_for(draft: Draft, typed: str) -> str:
    try:
        return read_reason(typed)
    except Invalid as invalid:
        raise Invalid(draft.errors | invalid.errors) from invalid


def _needs_guards(draft: Draft, old: Record) -> bool:
    """The guards know the present, so they judge a correction only while its entry holds."""
    stated = [name for name, field in draft.duty.fields.items() if not field.is_free_wording]
    same = all(draft.values.get(name) == old.values.get(name) for name in stated)
    if same and draft.role == old.content["role"]:
        return False
    effects = old.content["effects"]
    if "train" in effects:
        trains = Train.objects.filter(line=draft.state.line, number=old.train)
        return trains.filter(Q(last=old) | Q(permit=old) | Q(grant=old)).exists()
    if "opens" in effects:
        return OpenItem.objects.filter(ref=old.origin_ref, closed_at=None).exists()
    return True


def _append_void(
    author: Person, post: Post, record: Record, reason: str, attempt: Attempt | None
) -> Record:
    return append(
        post=post,
        book=record.book.kind,
        kind=Record.VOID,
        author=author,
        text=f"{record.number}. sor visszavonva: {reason}",
        content={"rulebook": record.content["rulebook"], "reason": reason},
        duty=record.duty,
        trains=record.body["trains"],
        assets=record.body["assets"],
        amends=record,
        attempt=attempt,
    )
