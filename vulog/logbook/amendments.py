"""Corrections and voids: new records with a reason. The old entry stays, struck through."""

from collections.abc import Mapping, Sequence
from typing import Any, Unpack

from django.db.models import Q
from django.utils.translation import gettext as _

from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.commit.signatures import signed_again
from vulog.logbook.commit.write import write, write_void
from vulog.logbook.draft.build import draft_entry
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.inheritance import inherited_options
from vulog.logbook.entries import Preview, attempt_at, preview_of
from vulog.logbook.handover import SIGNED_FIELDS
from vulog.logbook.matching import say_the_same
from vulog.logbook.state.shifts import require_may_write
from vulog.logbook.submission import Options, Submission, Written
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post, Role
from vulog.network.signing import Signature
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.rulebook.catalog import catalog_at, catalog_of
from vulog.rulebook.fields.types import read_reason


def correct_entry(
    *,
    author: Person,
    record: Record,
    values: Mapping[str, Any],
    reason: str,
    key: str,
    signatures: Sequence[Signature] = (),
    countersigned_by: str = "",
    **options: Unpack[Options],
) -> Written:
    """What is left out stays as it was; a blank value clears its field.

    An entry that was signed needs the same `signatures` for any change, and one that was
    countersigned needs the same name as `countersigned_by`.
    """
    record, post = _amendable(record)
    submission = resubmitted(author, post, record, values, options)
    attempt = attempt_at(submission, key, "correct", record.ref, reason)
    with line_locked(post.line_id) as revision:
        if earlier := attempt.earlier():
            return Written(earlier, new=False)
        require_may_amend(author, post, record)
        catalog = catalog_at(post.line_id, revision)
        draft = draft_entry(submission, record.written_as, catalog, replaces=record)
        reason = _reason_for(draft, reason)
        _require_same_signers_named(draft, record)
        unchanged = draft.only_rewords and say_the_same(draft.values, record.values)
        signers = () if unchanged else signed_again(record, signatures, countersigned_by)
        return Written(write(draft, attempt, reason=reason, signers=signers))


def preview_correction(
    *, author: Person, record: Record, values: Mapping[str, Any], **options: Unpack[Options]
) -> Preview:
    record, post = _amendable(record)
    submission = resubmitted(author, post, record, values, options)
    catalog = catalog_of(post.line)
    return preview_of(draft_entry(submission, record.written_as, catalog, replaces=record))


def void_entry(
    *,
    author: Person,
    record: Record,
    reason: str,
    key: str,
    signatures: Sequence[Signature] = (),
    countersigned_by: str = "",
) -> Written:
    """It needs the same signatures as a correction."""
    record, post = _amendable(record)
    reason = read_reason(reason)
    attempt = Attempt.of(author, key, "void", record.ref, reason)
    with line_locked(post.line_id) as revision:
        if earlier := attempt.earlier():
            return Written(earlier, new=False)
        require_may_amend(author, post, record)
        if record.written_as.does.shift and record.entry.effects:
            raise NotAllowed(_("A szolgálat kezdete és vége nem vonható vissza, csak javítható."))
        signers = signed_again(record, signatures, countersigned_by)
        catalog = catalog_at(post.line_id, revision)
        return Written(write_void(author, record, catalog, attempt, reason=reason, signers=signers))


def _amendable(record: Record) -> tuple[Record, Post]:
    """A copy in a second book is amended through its original, and both change."""
    if record.kind not in (Record.ENTRY, Record.CORRECTION) or record.post is None:
        raise NotAllowed(_("Ez a sor nem javítható és nem vonható vissza."))
    if original := record.entry.copy_of:
        first = Record.objects.at_refs([original]).get()
        versions = Record.objects.filter(Q(pk=first.pk) | Q(origin=first), pk__lt=record.pk)
        return versions.latest("pk"), record.post
    return record, record.post


def resubmitted(
    author: Person, post: Post, record: Record, values: Mapping[str, Any], options: Options
) -> Submission:
    kept = inherited_options(record, options)
    return Submission(author=author, post=post, duty=record.duty, values=values, **kept)


def require_may_amend(author: Person, post: Post, record: Record) -> None:
    require_may_write(author, post, record.written_as)
    first_author = (record.origin or record).author
    by_inspector = first_author is not None and first_author.role == Role.INSPECTOR
    if (by_inspector or author.role == Role.INSPECTOR) and first_author != author:
        raise NotAllowed(_("Az ellenőrzés bejegyzését csak az javíthatja, aki írta."))
    if record.amendments.exists():
        raise Stale(_("Ezt a sort közben javították vagy visszavonták. Nézze meg az újat."))


def _reason_for(draft: Draft, typed: str) -> str:
    """Also refuses a draft with errors, so that all of them are shown together."""
    try:
        reason = read_reason(typed)
    except Invalid as invalid:
        raise Invalid({**draft.errors, **invalid.errors}) from invalid
    if draft.errors:
        raise Invalid(draft.errors)
    return reason


def _require_same_signers_named(draft: Draft, old: Record) -> None:
    names = SIGNED_FIELDS if old.entry.annex.signed_by else ()
    if changed := [name for name in names if draft.values.get(name) != old.values.get(name)]:
        raise Invalid(dict.fromkeys(changed, _("Ezt az aláírások töltötték ki, nem javítható.")))
