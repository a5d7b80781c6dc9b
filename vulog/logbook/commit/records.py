"""Puts a judged draft, or a void, into each of its books."""

from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings

from vulog import clock
from vulog.ledger.chain import append
from vulog.ledger.entry import Annex, Effects, Entry, PaperOrigin, Role
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Book, Record
from vulog.logbook.commit.verdict import Verdict
from vulog.logbook.draft.entry import Draft
from vulog.logbook.matching import listed
from vulog.logbook.sentences import sentence_of
from vulog.logbook.signals import annex_wanted
from vulog.network.models import Person


def entry_of(
    draft: Draft, effects: Effects, verdict: Verdict, reason: str, signers: Sequence[str]
) -> Entry:
    paper = draft.submission.transcription
    allowed = timedelta(minutes=settings.LATE_AFTER_MINUTES)
    late = clock.minute_of(draft.first_written_at) - draft.occurred_at > allowed
    if draft.partnering:
        answers = [pair.cause.origin_ref for pair in draft.partnering.answers if pair.cause]
    else:
        answers = list(draft.replaces.entry.answers) if draft.replaces else []
    return Entry.stating(
        # Moving the time on must not wipe the mark of an entry that was logged late.
        late=late or bool(draft.replaces and draft.replaces.entry.late),
        item=draft.item,
        known_as=_known_as(draft),
        leader=draft.leader,
        answers=answers,
        warnings=verdict.warnings,
        breaches=verdict.breaches,
        override=verdict.override,
        reason=reason,
        signed_again_by=signers,
        transcription=paper and PaperOrigin(written_by=paper.written_by, sheet=paper.sheet),
        annex=_annex(draft),
    ).changed(
        rulebook=draft.duty.rulebook_id,
        values=dict(draft.values),
        role=draft.role,
        speaker=draft.terms["speaker"],
        partners=draft.partners,
        backdated=draft.backdated,
        effects=effects,
    )


def append_entry(draft: Draft, entry: Entry, attempt: Attempt) -> list[Record]:
    """The record in the duty's first book, then its copies."""
    first, *others = draft.duty.books
    record = _append(draft, first, entry, draft.replaces, attempt)
    copy = entry.changed(role=Role.COPY, copy_of=record.origin_ref, effects=Effects())
    old = draft.replaces
    return [record, *(_append(draft, b, copy, old and _copy_in(b, old), None) for b in others)]


def append_void(
    author: Person, record: Record, reason: str, signers: Sequence[str], attempt: Attempt
) -> list[Record]:
    void = Entry.stating(rulebook=record.entry.rulebook, reason=reason, signed_again_by=signers)
    struck = [record, *(_copy_in(book, record) for book in record.written_as.books[1:])]
    return [
        append(
            post=one.post,
            book=one.book.kind,
            kind=Record.VOID,
            author=author,
            text=f"{one.number}. sor visszavonva: {reason}",
            content=void.as_stored(),
            duty=one.duty,
            trains=one.trains,
            assets=one.body["assets"],
            amends=one,
            attempt=attempt if one is record else None,
        )
        for one in struck
    ]


def _known_as(draft: Draft) -> Sequence[str]:
    if draft.replaces and draft.only_rewords:
        return draft.replaces.entry.known_as
    # Only a follow-up asks for them.
    settles = draft.duty.slug in draft.catalog.follow_ups_met_by or any(
        rule.before for rule in draft.duty.follow_ups
    )
    return draft.run.former_numbers if settles and draft.run else ()


def _annex(draft: Draft) -> Annex:
    facts = dict(draft.submission.annex)
    for _receiver, annex in [] if draft.replaces else annex_wanted.send(Record, draft=draft):
        facts |= annex.as_stored() if isinstance(annex, Annex) else {}
    return Annex.model_validate(facts)


def _append(
    draft: Draft, book: str, entry: Entry, amends: Record | None, attempt: Attempt | None
) -> Record:
    def of_type(kind: str) -> list[str]:
        names = [name for name, field in draft.duty.fields.items() if field.type == kind]
        return [value for name in names for value in listed(draft.values.get(name))]

    trains = [*entry.effects.train_numbers, *listed(draft.values.get("train")), *of_type("train")]
    return append(
        post=draft.post,
        book=book,
        kind=Record.CORRECTION if amends else Record.ENTRY,
        author=draft.submission.author,
        text=sentence_of(draft.duty, draft.post, draft.terms),
        content=entry.as_stored(),
        occurred_at=draft.occurred_at,
        duty=draft.duty.slug,
        trains=list(dict.fromkeys(trains)),
        assets=of_type("asset"),
        amends=amends,
        attempt=attempt,
    )


def _copy_in(book: str, record: Record) -> Record:
    """The newest version of the entry's copy in another book of its post."""
    first = record.origin or record
    copies = Record.objects.filter(
        book=Book.id_of(record.post_id or "", book), occurred_at=first.occurred_at, duty=record.duty
    )
    return next(copy for copy in copies if copy.entry.copy_of == record.origin_ref).latest()
