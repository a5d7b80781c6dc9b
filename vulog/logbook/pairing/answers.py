"""Finds a draft's partners, and the entry of theirs that it answers."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from vulog.ledger.models import Record
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.open_item import item_entry
from vulog.logbook.matching import listed
from vulog.logbook.owed.follow_ups import cause_awaiting
from vulog.logbook.pairing.comparison import subject_of
from vulog.logbook.pairing.counter_entries import answerable, links_of
from vulog.logbook.pairing.partners import Partnering, Side, plan_partners, sides_of, window_of
from vulog.logbook.submission import Submission
from vulog.refusals import Stale
from vulog.rulebook.field_types import is_blank
from vulog.rulebook.terms import Terms, feature_term
from vulog.text.hungarian import squeeze
from vulog.watch.models import Expectation


def find_partners(draft: Draft, confirmed: Expectation | None) -> None:
    # Conditions are only asked of values that are all there.
    terms = None if draft.errors else draft.terms
    sides = sides_of(draft.duty, draft.submission.post, draft.catalog, terms)
    draft.partnering = _plan(draft, sides, _waiting(draft, sides, confirmed) if sides else [])
    if draft.partnering.error:
        draft.errors["partners"] = draft.partnering.error
    atlas = draft.catalog.atlas
    partners = Terms(feature_term(atlas.posts[slug], atlas) for slug in draft.partnering.slugs)
    draft.terms |= {"partners": partners, "partner": partners[0] if partners else None}
    leaders = filter(None, map(_leader_behind, draft.partnering.answers))
    itself = draft.replaces.origin_key if draft.replaces else None
    draft.leader = next((leader for leader in leaders if leader.origin_key != itself), None)
    if draft.leader:
        draft.terms |= {"counter": True, "speaker": draft.leader.content["speaker"]}


def _waiting(draft: Draft, sides: list[Side], confirmed: Expectation | None) -> list[Expectation]:
    """What the draft could answer: first what it confirms or is already paired with."""
    waiting = answerable(draft.submission.post, draft.duty, draft.values, draft.occurred_at, sides)
    if _may_be_private(draft, sides):
        waiting = [pair for pair in waiting if _says_the_same(draft, pair.cause)]
    held = [confirmed] if confirmed else []
    if old := draft.replaces:
        links = links_of(old)
        answered_by = {
            link.post_id for link in links if link.met_by_id not in (None, old.origin_key)
        }
        waiting = [pair for pair in waiting if pair.partner_id not in answered_by]
        held = [
            link
            for link in links
            if link.met_by_id == old.origin_key
            and (
                draft.occurred_at == old.occurred_at
                or abs(link.event_at - draft.occurred_at) <= window_of(sides)
            )
        ]
    subject = subject_of(draft.duty, draft.values)
    waiting = [pair for pair in held if pair.subject == subject] + waiting
    if item := draft.submission.item:
        return [p for p in waiting if p.cause and p.cause.content.get("item") in (None, item)]
    return waiting


def _may_be_private(draft: Draft, sides: list[Side]) -> bool:
    """A note that names no partner: only its wording can tell whether it is the one that waits."""
    duty = draft.duty
    return (
        not (draft.submission.partners or duty.subject)
        and all(side.choose == "optional" for side in sides)
        and any(one.type == "long-text" and one.required for one in duty.fields.values())
    )


def _says_the_same(draft: Draft, cause: Record | None) -> bool:
    return cause is not None and all(
        squeeze(str(draft.values.get(name, ""))) == squeeze(str(cause.values.get(name, "")))
        for name in draft.duty.fields
    )


def _plan(draft: Draft, sides: list[Side], waiting: list[Expectation]) -> Partnering:
    possible = {slug for side in sides for slug in side.slugs}
    named = list(draft.submission.partners)
    if draft.replaces and not named:
        named = [slug for slug in draft.replaces.content["partners"] if slug in possible]
    plan = plan_partners(sides, named, waiting)
    if plan.error and not named:
        named = [slug for slug in _conversation(draft) if slug in possible]
        return plan_partners(sides, named or listed(draft.example.get("with")), waiting)
    return plan


def confirmed_by(submission: Submission) -> Expectation | None:
    if submission.answers is None:
        return None
    found = Expectation.objects.select_related("cause").filter(
        pk=submission.answers,
        post=submission.post,
        duty=submission.duty,
        kind=Expectation.Kind.COUNTER_ENTRY,
        status__in=[Expectation.Status.OWED, Expectation.Status.WAIVED],
    )[:1]
    if not found:
        raise Stale(_("Ezt a közleményt már előjegyezték, vagy a másik fél visszavonta."))
    return found[0]


def heard_from_partner(draft: Draft, given: Mapping[str, Any]) -> dict[str, Any]:
    """A default is the first writer's view; in an answer, the partner's value takes its place."""
    cause = draft.partnering.answers[0].cause if draft.partnering.answers else None
    return {
        name: value
        for name, value in (cause.values if cause else {}).items()
        if name in draft.duty.fields
        and draft.duty.fields[name].default is not None
        and is_blank(given.get(name))
        and draft.values.get(name) != value
    }


def something_to_answer(draft: Draft) -> bool:
    return bool(draft.duty.counter_rules) and (
        Expectation.objects.filter(
            line=draft.state.line,
            kind=Expectation.Kind.COUNTER_ENTRY,
            duty=draft.duty.slug,
            status=Expectation.Status.OWED,
            post=draft.submission.post,
        ).exists()
    )


def _conversation(draft: Draft) -> list[str]:
    """The parties to the entry that this one follows: a grant goes to whoever asked."""
    cause = item_entry(draft.item) or cause_awaiting(draft.duty.slug, draft.values, draft.catalog)
    return [cause.post_id or "", *cause.content["partners"]] if cause else []


def _leader_behind(pair: Expectation) -> Record | None:
    """The standing entry that took effect, if there is one; else the answer must take effect."""
    cause = pair.cause
    if cause and cause.content["role"] == "counter":
        first = Record.objects.at_refs([cause.content["leader"]]).first()
        cause = first.latest() if first else None
    return cause if cause and cause.content.get("role") == "own" else None
