"""What the books know that a crew must be told: notices on the route, worded as items.

A template may also word open items that the rulebook makes no notice of, as all did in 1.0.0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils import translation

from orders.catalog.schema import TemplateSpec
from orders.models import Order
from orders.text.routes import Site
from orders.text.terms import terms_of_order
from vulog.ledger.models import Record
from vulog.logbook.sentences import terms_of_item
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.formulas import holds, render
from vulog.rulebook.words import localized


@dataclass(frozen=True)
class Offer:
    # The same through corrections: "fault:szajol.fault/12".
    key: str
    text: str
    entry: Record
    site: Site
    # The template's own clauses already say it.
    told: bool = False
    note: str = ""
    # The notice's key, with its version.
    notice: str = ""
    # The rulebook has notices of such items, and says that this one is none.
    optional: bool = False
    # It says that something which the crew was told is over.
    ended: bool = False
    # In a supplement: the earlier wording that it replaces.
    instead_of: str = ""
    # The item, as formulas see it.
    terms: Mapping[str, Any] = field(default_factory=dict)


def offers_for(
    spec: TemplateSpec,
    terms: Mapping[str, Any],
    route: Sequence[str],
    state: LineState,
    near: datetime,
) -> list[Offer]:
    atlas, roles, offers = state.catalog.atlas, state.catalog.movement.notices, []
    noticed = {role.item for role in roles.values()}
    kinds = {*spec.offers, *noticed}
    for item in state.items(*kinds) if kinds else ():
        notices = [notice for notice in state.notices if notice.item_id == item.pk]
        site = Site(item.values, frozenset(spot for one in notices for spot in one.spots), atlas)
        if not site.lies_on(route):
            continue
        known = {**terms, "item": terms_of_item(item, atlas, near=near)}
        rule = spec.offers.get(item.kind)
        if rule and holds(rule.when, known):
            text = render(spec.with_macros(rule.text), known)
            note = localized(rule.note) if holds(rule.note_when, known) else ""
        elif notices:
            # With no wording of its own, a notice is still not left off the order.
            with translation.override("hu"):
                text, note = f"{localized(roles[notices[0].kind].label)}: {item}", ""
        else:
            continue
        offer = Offer(
            key=f"{item.kind}:{item.ref}",
            text=text,
            entry=item.opened_by,
            site=site,
            told=item.kind in spec.tells and holds(spec.tells[item.kind], known),
            note=note,
            notice=notices[0].key if notices else "",
            optional=item.kind in noticed and not notices,
            terms=known["item"],
        )
        offers.append(offer)
    return offers


def offers_now(order: Order, state: LineState) -> list[Offer]:
    """What the order would be offered if it were written in this state of the line."""
    terms = terms_of_order(order, state.catalog.atlas, state)
    return offers_for(
        order.template.spec, terms, order.issued.route, state, order.record.occurred_at
    )
