"""Works out an order's whole text. It writes nothing, so the preview and the issue share it."""

import hashlib
import json
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.catalog.templates import template_at
from orders.contents import Item
from orders.history import History
from orders.models import OrderTemplate
from orders.staleness import Change, untold_to
from orders.text.blanks import Blanks, read_blanks
from orders.text.items import items_of
from orders.text.offers import Offer, offers_for
from orders.text.request import OrderRequest
from orders.text.routes import Site, likely_way, route_of
from orders.text.terms import with_computed
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.sentences import GAP, with_gaps
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.formulas import render


@dataclass
class Composition:
    """While `errors` holds anything, the text is a preview with gaps."""

    post: Post
    template: OrderTemplate
    moment: datetime
    blanks: Blanks
    terms: dict[str, Any]
    route: list[str]
    offers: list[Offer]
    # By field name, by `Offer.key`, or as "own_items.0".
    errors: dict[str, str]
    items: list[Item] = field(default_factory=list)
    # The reason for each offer that is left out, by its key.
    left_out: dict[str, str] = field(default_factory=dict)

    @property
    def text(self) -> str:
        return "\n".join(f"{n}. {item.text}" for n, item in enumerate(self.items, 1))

    @property
    def opening(self) -> str:
        """What an e-mail says before its items."""
        email = self.template.spec.email
        return self.wording(email.opening) if email else ""

    @property
    def enclosed(self) -> str:
        """The papers that are handed over with it."""
        return self.wording(self.template.spec.enclosed)

    @property
    def digest(self) -> str:
        """Stands for all that the signer is shown, so that nothing else is signed."""
        shown = [self.template.id, self.blanks.values, self.text]
        shown += [self.left_out, [offer.text for offer in self.offers if not offer.told]]
        return hashlib.sha256(json.dumps(shown, sort_keys=True).encode()).hexdigest()[:32]

    @property
    def has_banking_engine(self) -> bool:
        """What changes an order goes to all who have that order."""
        cited = [one.order for one in (self.blanks.base, *self.blanks.withdraws) if one]
        given = [(order.template, order.issued.values) for order in cited]
        return any(
            template.spec.banking_engine or values.get("banker") or values.get("return_banker")
            for template, values in [(self.template, self.blanks.values), *given]
        )

    def wording(self, formula: str, **more: Any) -> str:
        return render(self.template.spec.with_macros(formula), self.terms | more)


def compose(
    post: Post, request: OrderRequest, *, moment: datetime | None = None, examples: bool = False
) -> Composition:
    """Raises `Invalid` only for an unknown template. With `examples`, they fill the blanks."""
    template, moment = template_at(post, request.template), moment or clock.now()
    catalog = catalog_of(post.line)
    atlas, state = catalog.atlas, LineState(post.line_id, catalog=catalog)
    near = clock.minute_of(moment)
    blanks = read_blanks(
        post, template, request.values, atlas=atlas, state=state, moment=near, examples=examples
    )
    unread = {name: cause for name, cause in blanks.errors.items() if name not in blanks.values}
    terms = with_gaps(template.fields, blanks.terms, unread)
    terms = with_computed(template.spec, terms, has_gaps=bool(unread))
    route = route_of(template.spec, blanks.values, atlas)
    made = Composition(post, template, moment, blanks, terms, route, [], dict(blanks.errors))
    if template.spec.supplement:
        _cite(made, blanks.base, state)
    else:
        made.offers = offers_for(template.spec, terms, route, state, near)
    made.items = items_of(made, request, made.route or likely_way(post, blanks.trains, state))
    if template.spec.supplement and not (made.errors or made.items[1:]):
        made.errors["train"] = _("Ennek a vonatnak nincs mit közölni. Írjon be saját pontot.")
    return made


def _cite(made: Composition, base: History | None, state: LineState) -> None:
    """A supplement is offered only what the crew has not been told."""
    if base is None:
        made.terms["cited"] = {"label": GAP, "numbered": True, "post": GAP}
        return
    order, replaced = base.order, [history.order for history in made.blanks.withdraws]
    made.terms["cited"] = {
        "label": order.label,
        "numbered": bool(order.number),
        "post": str(order.post),
    }
    made.route = base.journey.route_ahead
    news = untold_to(base, state, without=replaced)
    made.offers = [_offer_of(made, change, state) for change in news]


def _offer_of(made: Composition, change: Change, state: LineState) -> Offer:
    if change.offer:
        return replace(change.offer, instead_of=change.text_replaced)
    assert change.earlier, "only what was offered can end"
    entry = Record.objects.at_refs([change.earlier.entry]).get()
    return Offer(
        key=change.key,
        text=made.wording(made.template.spec.ended, told=change.text),
        entry=entry,
        site=Site(entry.values, frozenset(), state.catalog.atlas),
        ended=True,
    )
