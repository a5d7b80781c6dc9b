"""Works out an order's whole text. It writes nothing, so the preview and the issue share it."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.catalog.templates import template_at
from orders.contents import Item
from orders.models import OrderTemplate
from orders.text.blanks import Blanks, read_blanks, unprintable
from orders.text.offers import Offer, offers_for
from orders.text.request import Decision, OrderRequest
from orders.text.routes import route_of
from orders.text.terms import with_computed
from vulog import clock
from vulog.logbook.sentences import with_gaps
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

    def wording(self, formula: str, **more: Any) -> str:
        return render(self.template.spec.with_macros(formula), self.terms | more)


def compose(
    post: Post, request: OrderRequest, *, moment: datetime | None = None, examples: bool = False
) -> Composition:
    """Raises `Invalid` only for an unknown template. With `examples`, they fill the blanks."""
    template, moment = template_at(post, request.template), moment or clock.now()
    atlas, state = catalog_of(post.line).atlas, LineState(post.line_id)
    near = clock.minute_of(moment)
    blanks = read_blanks(
        post, template, request.values, atlas=atlas, state=state, moment=near, examples=examples
    )
    unread = {name: cause for name, cause in blanks.errors.items() if name not in blanks.values}
    terms = with_gaps(template.fields, blanks.terms, unread)
    terms = with_computed(template.spec, terms, has_gaps=bool(unread))
    route = route_of(template.spec, blanks.values, atlas)
    offers = offers_for(template.spec, terms, route, state.items(), atlas, near)
    made = Composition(post, template, moment, blanks, terms, route, offers, dict(blanks.errors))
    items = [*_template_items(made), *_book_items(made, request), *_own_items(made, request)]
    # Stable: at one place the clause comes first, then the books' items, then the writer's.
    made.items = sorted(items, key=lambda item: item.place)
    return made


def _template_items(made: Composition) -> Iterator[Item]:
    spec = made.template.spec
    for replaced in made.blanks.withdraws:
        withdrawn = {
            "label": replaced.label,
            "numbered": replaced.number is not None,
            "time": time_term(replaced.record.occurred_at, made.moment),
        }
        text = made.wording(spec.withdrawal, withdrawn=withdrawn)
        yield Item(text=text, source="withdrawal", place=0)
    for place, clause in enumerate(spec.clauses, 1):
        if holds(clause.when, made.terms) and (text := made.wording(clause.text)):
            yield Item(text=text, source="template", place=place)


def _book_items(made: Composition, request: OrderRequest) -> Iterator[Item]:
    for offer in made.offers:
        decision = request.decisions.get(offer.key, Decision())
        if offer.told:
            continue
        if not decision.left_out:
            place = _place(made, offer.key, decision.after)
            yield Item(text=offer.text, source="books", place=place)
            continue
        made.left_out[offer.key] = _text(made, offer.key, decision.reason, REASON_LIMIT)
        if not made.left_out[offer.key]:
            made.errors.setdefault(offer.key, _("Írja be, miért marad ki."))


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
