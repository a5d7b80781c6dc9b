"""What the books know that a crew must be told: open items on the route, worded as items."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from orders.catalog.schema import TemplateSpec
from orders.text.routes import lies_on
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.logbook.sentences import terms_of_item
from vulog.network.atlas import Atlas
from vulog.rulebook.formulas import holds, render
from vulog.rulebook.words import localized


@dataclass(frozen=True)
class Offer:
    # The same through corrections: "fault:szajol.fault/12".
    key: str
    text: str
    entry: Record
    # The template's own clauses already say it.
    told: bool
    note: str


def offers_for(
    spec: TemplateSpec,
    terms: Mapping[str, Any],
    route: Sequence[str],
    items: Iterable[OpenItem],
    atlas: Atlas,
    near: datetime,
) -> list[Offer]:
    offers = []
    for item in items:
        rule = spec.offers.get(item.kind)
        if rule is None or not lies_on(route, item.values, atlas):
            continue
        known = {**terms, "item": terms_of_item(item, atlas, near=near)}
        if holds(rule.when, known):
            offer = Offer(
                key=f"{item.kind}:{item.ref}",
                text=render(spec.with_macros(rule.text), known),
                entry=item.opened_by,
                told=item.kind in spec.tells and holds(spec.tells[item.kind], known),
                note=localized(rule.note) if holds(rule.note_when, known) else "",
            )
            offers.append(offer)
    return offers
