"""`record_entry` is the one way to a new entry: forms, the API, imports and rehearsals call it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Unpack

from django.utils.translation import gettext as _

from vulog.ledger.idempotency import Attempt
from vulog.logbook.commit.verdict import news_for_the_writer
from vulog.logbook.commit.write import write
from vulog.logbook.draft.build import draft_entry
from vulog.logbook.draft.effects import effects_of
from vulog.logbook.draft.entry import Draft
from vulog.logbook.guards.running import Violation
from vulog.logbook.sentences import sentence_of, with_gaps
from vulog.logbook.state.shifts import require_may_take, require_may_write, shift_at
from vulog.logbook.submission import Options, Submission, Written
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.refusals import Invalid, NotAllowed
from vulog.rulebook.catalog import Catalog, catalog_at, catalog_of
from vulog.rulebook.citations import in_brackets
from vulog.rulebook.formulas import holds, render
from vulog.rulebook.models import Duty
from vulog.rulebook.words import localized


def record_entry(
    *,
    author: Person,
    post: Post,
    duty: str,
    values: Mapping[str, Any],
    key: str,
    **options: Unpack[Options],
) -> Written:
    """Checks, guards and writes one entry in one transaction. `Submission` explains the options.

    Raises `NotAllowed`, `Invalid`, `Stale`, `Stopped` or `Unseen`, having written nothing.
    """
    submission = Submission(author=author, post=post, duty=duty, values=values, **options)
    attempt = attempt_at(submission, key)
    with line_locked(post.line_id) as revision:
        if earlier := attempt.earlier():
            return Written(earlier, new=False)
        catalog = catalog_at(post.line_id, revision)
        chosen = duty_at(post, duty, catalog)
        _authorize(submission, chosen)
        return Written(write(draft_entry(submission, chosen, catalog), attempt))


@dataclass(frozen=True)
class Preview:
    draft: Draft
    sentence: str
    reply: str
    reminders: list[str]
    violations: list[Violation]


def preview_entry(
    *, author: Person, post: Post, duty: str, values: Mapping[str, Any], **options: Unpack[Options]
) -> Preview:
    """The sentence so far, with gaps for what is missing, and what the guards would say."""
    catalog = catalog_of(post.line)
    submission = Submission(author=author, post=post, duty=duty, values=values, **options)
    return preview_of(draft_entry(submission, duty_at(post, duty, catalog), catalog))


def preview_of(draft: Draft) -> Preview:
    duty, violations, errors = draft.duty, [], dict(draft.errors)
    if not draft.errors:
        try:
            violations = news_for_the_writer(draft, effects_of(draft))
        except Invalid as invalid:
            errors |= invalid.errors
    draft = replace(draft, errors=errors)
    terms = with_gaps(duty.fields, draft.terms, draft.errors)
    try:
        sentence, reply = sentence_of(duty, draft.submission.post, terms), render(duty.reply, terms)
    except TypeError:
        # A formula that calculates cannot do so with a gap.
        sentence = reply = ""
    reminders = [
        localized(reminder["text"]) + in_brackets(reminder["section"])
        for reminder in duty.reminders
        if not reminder["when"] or (not draft.errors and holds(reminder["when"], terms))
    ]
    return Preview(draft, sentence, reply, reminders, violations)


def duty_at(post: Post, slug: str, catalog: Catalog) -> Duty:
    if duty := catalog.duties_at(post).get(slug):
        return duty
    cause = _("Ezen a szolgálati helyen nincs ilyen bejegyzés: %(duty)s.")
    raise Invalid({"duty": cause % {"duty": slug}})


def attempt_at(submission: Submission, key: str, *more: object) -> Attempt:
    s = submission
    asked = (s.post.slug, s.duty, s.values, s.occurred_at, s.partners, s.item, s.answers, s.annex)
    return Attempt.of(s.author, key, *asked, *more, *([] if s.tells is None else [s.tells]))


def _authorize(submission: Submission, duty: Duty) -> None:
    author, post = submission.author, submission.post
    if submission.transcription:
        require_may_write(author, post, duty)
    elif duty.written_by == "handover":
        raise NotAllowed(_("A szolgálatátadást mindkét félnek alá kell írnia, a saját lapján."))
    elif duty.does.shift == "begin":
        require_may_take(author, post)
        if shift := shift_at(post):
            raise NotAllowed(
                _("Itt %(person)s van szolgálatban. A szolgálatot átadással veheti át.")
                % {"person": shift.person}
            )
    else:
        require_may_write(author, post, duty)
