"""Works out all that an entry would say. It writes nothing, so previews use it too.

Each step takes what the steps before it found, and changes none of it.
"""

from collections.abc import Sequence
from typing import Any

from vulog.ledger.entry import Role
from vulog.ledger.models import Record
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.inheritance import states_the_same_facts
from vulog.logbook.draft.occasion import Occasion, occasion_of
from vulog.logbook.draft.open_item import ItemChoice, choose_item, item_at
from vulog.logbook.draft.speaker import SAID_BY, heard_from
from vulog.logbook.draft.statement import Statement, read_statement
from vulog.logbook.pairing.answers import find_partners, leader_in, values_heard
from vulog.logbook.pairing.partners import Partnering
from vulog.logbook.sentences import partner_terms, terms_of_item
from vulog.logbook.submission import Submission
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty

_DECISIONS = {"cancel", "withdraw-grant", "withdraw-permit", "renumber", "turn-back"}


def draft_entry(
    submission: Submission, duty: Duty, catalog: Catalog, *, replaces: Record | None = None
) -> Draft:
    occasion = occasion_of(submission, duty, catalog, replaces)
    statement = read_statement(occasion, occasion.given)
    if replaces and states_the_same_facts(occasion, statement, replaces):
        return _reworded(occasion, statement, replaces)
    partnering = find_partners(occasion, statement)
    if heard := values_heard(occasion, statement, partnering):
        statement = read_statement(occasion, occasion.given | heard)
        partnering = find_partners(occasion, statement)
    return _paired(occasion, statement, partnering)


def _paired(occasion: Occasion, statement: Statement, partnering: Partnering) -> Draft:
    leader, partners = leader_in(partnering, but=occasion.replaces), partnering.slugs
    if leader:
        role, item = Role.COUNTER, ItemChoice(leader.entry.item)
    else:
        terms = {**statement.terms, **partner_terms(partners, occasion.catalog.atlas)}
        role = _role(occasion)
        item = choose_item(occasion, statement.values, terms, statement.item)
    errors = {**statement.errors, **partnering.errors, **item.errors}
    values = dict(statement.values)
    undecided = SAID_BY in occasion.duty.fields and SAID_BY not in values
    if undecided and not (leader or occasion.replaces or errors):
        values |= heard_from(occasion, role, partners, values | {"item": item.ref})
    speaker = values.get(SAID_BY) or (leader.entry.speaker if leader else None)
    return Draft(
        **vars(occasion),
        values=values,
        terms=_terms(occasion, statement, role, partners, item.ref, speaker)
        | {SAID_BY: values.get(SAID_BY)},
        errors=errors,
        role=role,
        partners=tuple(partners),
        leader=leader.origin_ref if leader else "",
        item=item.ref,
        item_choices=item.among,
        partnering=partnering,
    )


def _reworded(occasion: Occasion, statement: Statement, old: Record) -> Draft:
    was, role = old.entry, old.entry.role or Role.OWN
    speaker = statement.values.get(SAID_BY) or was.speaker
    return Draft(
        **vars(occasion),
        values=statement.values,
        terms=_terms(occasion, statement, role, was.partners, was.item, speaker),
        errors={},
        role=role,
        partners=was.partners,
        leader=was.leader,
        item=was.item,
        item_choices=choose_item(occasion, statement.values, statement.terms, was.item).among,
        partnering=None,
    )


def _role(occasion: Occasion) -> Role:
    duty = occasion.duty
    entitled = occasion.post.is_among(duty.authority) if duty.authority else _may_decide(occasion)
    from_paper = occasion.submission.transcription and duty.does.shift
    return Role.OWN if entitled and not from_paper else Role.REPORT


def _may_decide(occasion: Occasion) -> bool:
    """A flagman notes what was decided about a train, and frees no track by doing so."""
    decides = any(rule.event in _DECISIONS for rule in occasion.duty.does.train)
    return not (decides and occasion.post.kind == Post.FLAGMAN)


def _terms(
    occasion: Occasion,
    statement: Statement,
    role: Role,
    partners: Sequence[str],
    item: str,
    speaker: str | None,
) -> dict[str, Any]:
    atlas, about = occasion.catalog.atlas, item_at(item)
    return {
        **statement.terms,
        **partner_terms(partners, atlas),
        "counter": role == Role.COUNTER,
        "speaker": speaker or statement.terms["author"],
        "item": terms_of_item(about, atlas, near=occasion.occurred_at) if about else {},
    }
