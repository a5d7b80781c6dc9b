"""Finds a new entry's partners, and the entries of theirs that it answers."""

from collections.abc import Mapping
from typing import Any

from vulog.ledger.entry import Role
from vulog.ledger.models import Record
from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.draft.open_item import item_entry
from vulog.logbook.draft.statement import Statement
from vulog.logbook.matching import listed
from vulog.logbook.owed.follow_ups import cause_awaiting
from vulog.logbook.pairing.partners import Partnering, Side, plan_partners, sides_of, window_of
from vulog.logbook.pairing.waiting import answerable, links_of, subject_of
from vulog.rulebook.fields.types import is_blank
from vulog.rulebook.models import Duty
from vulog.text.hungarian import squeeze
from vulog.watch.models import Expectation


def find_partners(occasion: Occasion, statement: Statement) -> Partnering:
    # Conditions are only asked of values that are all there.
    terms = None if statement.errors else statement.terms
    sides = sides_of(occasion.duty, occasion.post, occasion.catalog, terms)
    waiting = _waiting(occasion, statement.values, sides) if sides else []
    possible = {slug for side in sides for slug in side.slugs}
    named = list(occasion.submission.partners)
    if occasion.replaces and not named:
        named = [slug for slug in occasion.replaces.entry.partners if slug in possible]
    plan = plan_partners(sides, named, waiting)
    if plan.error and not named:
        named = [slug for slug in _conversation(occasion, statement) if slug in possible]
        return plan_partners(sides, named or listed(occasion.example.get("with")), waiting)
    return plan


def values_heard(
    occasion: Occasion, statement: Statement, partnering: Partnering
) -> dict[str, Any]:
    """A default is the first writer's view; in an answer, the partner's value takes its place."""
    cause, fields = (
        partnering.answers[0].cause if partnering.answers else None,
        occasion.duty.fields,
    )
    return {
        name: value
        for name, value in (cause.values if cause else {}).items()
        if name in fields
        and fields[name].default is not None
        and is_blank(occasion.given.get(name))
        and statement.values.get(name) != value
        # Such as when the partner told somebody: it is no part of what the two must agree on.
        and (fields[name].compare or name in statement.values)
    }


def leader_in(partnering: Partnering, *, but: Record | None) -> Record | None:
    """The standing entry that took effect, if there is one; else the answer must take effect."""
    for pair in partnering.answers:
        cause = pair.cause
        if cause and cause.entry.role == Role.COUNTER:
            first = Record.objects.at_refs([cause.entry.leader]).first()
            cause = first.latest() if first else None
        if (
            cause
            and cause.entry.role == Role.OWN
            and not (but and but.origin_key == cause.origin_key)
        ):
            return cause
    return None


def _waiting(occasion: Occasion, values: Mapping[str, Any], sides: list[Side]) -> list[Expectation]:
    """What the entry could answer: first what it confirms or is already paired with."""
    duty, when = occasion.duty, occasion.occurred_at
    waiting = answerable(occasion.post, duty, values, when, sides)
    if _may_be_private(occasion, sides):
        waiting = [pair for pair in waiting if _says_the_same(duty, values, pair.cause)]
    held = [occasion.confirmed] if occasion.confirmed else []
    if old := occasion.replaces:
        links = links_of(old)
        answered_by = {
            link.post_id for link in links if link.met_by_id not in (None, old.origin_key)
        }
        waiting = [pair for pair in waiting if pair.partner_id not in answered_by]
        held = [
            link
            for link in links
            if link.met_by_id == old.origin_key
            and (when == old.occurred_at or abs(link.event_at - when) <= window_of(sides))
        ]
    subject = subject_of(duty, values)
    same_message = occasion.submission.misnumbering is not None
    waiting = [pair for pair in held if same_message or pair.subject == subject] + waiting
    if item := occasion.submission.item:
        return [pair for pair in waiting if pair.cause and pair.cause.entry.item in ("", item)]
    return waiting


def _may_be_private(occasion: Occasion, sides: list[Side]) -> bool:
    """A note that names no partner: only its wording can tell whether it is the one that waits."""
    duty = occasion.duty
    return (
        not (occasion.submission.partners or duty.subject)
        and all(side.choose == "optional" for side in sides)
        and any(one.type == "long-text" and one.required for one in duty.fields.values())
    )


def _says_the_same(duty: Duty, values: Mapping[str, Any], cause: Record | None) -> bool:
    return cause is not None and all(
        squeeze(str(values.get(name, ""))) == squeeze(str(cause.values.get(name, "")))
        for name in duty.fields
    )


def _conversation(occasion: Occasion, statement: Statement) -> list[str]:
    """The parties to the entry that this one follows: a grant goes to whoever asked."""
    cause = item_entry(statement.item) or cause_awaiting(
        occasion.duty.slug, statement.values, occasion.catalog
    )
    return [cause.post_id or "", *cause.entry.partners] if cause else []
