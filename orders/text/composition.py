"""Works out an order's whole text. It writes nothing, so the preview and the issue share it."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.catalog.templates import template_at
from orders.contents import Item
from orders.history import History
from orders.models import OrderTemplate
from orders.staleness import Change, untold_to
from orders.text.blanks import Blanks, read_blanks, unprintable
from orders.text.offers import Offer, offers_for
from orders.text.placing import Placing, placings
from orders.text.request import Decision, OrderRequest
from orders.text.routes import Site, likely_way, route_of
from orders.text.terms import with_computed
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.sentences import GAP, with_gaps
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.field_types import LIST_LIMIT, LONG_TEXT_LIMIT, REASON_LIMIT, read_text
from vulog.rulebook.formulas import holds, render
from vulog.rulebook.terms import time_term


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
    made.items = _items(made, request, made.route or likely_way(post, blanks.trains, state))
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
    made.offers = [change.offer or _ending(made, change, state) for change in news]


def _ending(made: Composition, change: Change, state: LineState) -> Offer:
    assert change.earlier, "only what was offered can end"
    return Offer(
        key=change.key,
        text=made.wording(made.template.spec.ended, told=change.text),
        entry=Record.objects.at_refs([change.earlier.entry]).get(),
        site=Site({}, frozenset(), state.catalog.atlas),
        ended=True,
    )


def _items(made: Composition, request: OrderRequest, way: list[str]) -> list[Item]:
    clauses = list(_template_items(made))
    printed = [item.place for item in clauses if item.source == "template"]
    parts: list[Item | Placing] = [*clauses, *_placings(made, request, way, printed)]
    parts += _own_items(made, request)
    # Stable: at one place the clause comes first, then the books' items, then the writer's.
    parts.sort(key=lambda part: part.place)
    numbers = {p.place: n for n, p in enumerate(parts, 1) if any(p is one for one in clauses)}
    return [p if isinstance(p, Item) else _book_item(made, p, numbers) for p in parts]


def _template_items(made: Composition) -> Iterator[Item]:
    spec = made.template.spec
    for history in made.blanks.withdraws:
        replaced = history.order
        withdrawn = {
            "label": replaced.label,
            "numbered": replaced.number is not None,
            "time": time_term(replaced.record.occurred_at, made.moment),
            "supplements": [one.order.label for one in history.supplements if one.binds_the_crew],
        }
        text = made.wording(spec.withdrawal, withdrawn=withdrawn)
        yield Item(text=text, source="withdrawal", place=0)
    for place, clause in enumerate(spec.clauses, 1):
        if holds(clause.when, made.terms) and (text := made.wording(clause.text)):
            yield Item(text=text, source="template", place=place)


def _placings(
    made: Composition, request: OrderRequest, way: list[str], printed: list[int]
) -> Iterator[Placing]:
    kept, chosen = [], {}
    for offer in made.offers:
        decision = request.decisions.get(offer.key, Decision())
        if offer.told:
            continue
        if not decision.left_out:
            kept.append(offer)
            if decision.after is not None:
                chosen[offer.key] = _place(made, offer.key, decision.after)
            continue
        made.left_out[offer.key] = _text(made, offer.key, decision.reason, REASON_LIMIT)
        if not made.left_out[offer.key]:
            made.errors.setdefault(offer.key, _("Írja be, miért marad ki."))
    for placing in placings(made.template.spec, made.terms, way, kept, printed):
        # The writer's choice moves the first copy. One for the way back stays with its clause.
        yield replace(placing, place=chosen.pop(placing.offer.key, placing.place))


def _book_item(made: Composition, placing: Placing, numbers: dict[int, int]) -> Item:
    spec, text = made.template.spec, placing.offer.text
    if placing.overrides or spec.route:
        precedence = made.wording(
            spec.precedence,
            clause=numbers[placing.overrides] if placing.overrides else None,
            told=text,
            both_ways="return_train" in made.template.fields and not placing.follows_its_clause,
        )
        text = f"{text} {precedence}".strip()
    return Item(text=text, source="books", place=placing.place)


def _own_items(made: Composition, request: OrderRequest) -> Iterator[Item]:
    if len(request.own_items) > LIST_LIMIT:
        made.errors["own_items"] = _("Legfeljebb %(limit)d tétel adható meg.") % {
            "limit": LIST_LIMIT
        }
    for n, own in enumerate(request.own_items[:LIST_LIMIT]):
        name = f"own_items.{n}"
        if text := _text(made, name, own.text, LONG_TEXT_LIMIT):
            if cause := unprintable(text):
                made.errors[name] = cause
            yield Item(text=text, source="own", place=_place(made, name, own.after))


def _text(made: Composition, name: str, typed: str, limit: int) -> str:
    try:
        return read_text(typed, limit)
    except ValueError as error:
        made.errors[name] = str(error)
        return ""


def _place(made: Composition, name: str, after: int | None) -> int:
    last = len(made.template.spec.clauses)
    if after is not None and not 0 <= after <= last:
        made.errors[name] = _("A szövegmintának nincs ilyen pontja. Válassza ki újra a helyét.")
        return last
    return last if after is None else after
