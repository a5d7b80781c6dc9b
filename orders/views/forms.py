"""The draft's page as an `OrderRequest`, and back. The forms carry text; the actions judge it."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.forms import BoundField
from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from orders.catalog.particulars import PARTICULARS
from orders.contents import Item
from orders.models import OrderTemplate
from orders.text.composition import Composition
from orders.text.offers import Offer
from orders.text.request import Decision, OrderRequest, OwnItem
from vulog.network.atlas import Atlas
from vulog.rulebook.fields.forms import FieldsForm


class OrderForm(FieldsForm):
    def __init__(self, template: OrderTemplate, atlas: Atlas, *args: Any, **kwargs: Any) -> None:
        super().__init__(template.fields, atlas, *args, **kwargs)
        self.template = template

    def request(self) -> OrderRequest:
        data = self.data
        assert isinstance(data, QueryDict)
        own = zip(data.getlist("own:text"), data.getlist("own:after"), strict=False)
        decisions = {
            key: Decision(
                left_out=f"out:{key}" in data,
                reason=data.get(f"reason:{key}", ""),
                after=place_typed(data.get(f"after:{key}", "")),
            )
            for key in data.getlist("offer:key")
        }
        return OrderRequest(
            template=self.template.slug,
            values=self.typed,
            own_items=[OwnItem(text, place_typed(after)) for text, after in own if text.strip()],
            decisions=decisions,
        )

    def groups(self) -> dict[str, list[BoundField]]:
        """The fields under their headings, each in the template's order."""
        groups: dict[str, list[BoundField]] = {}
        for name in self.names:
            groups.setdefault(self._heading(name), []).append(self[name])
        return groups

    def _heading(self, name: str) -> str:
        if name in PARTICULARS:
            return _("Kiállítás")
        if name in self.template.spec.hands_over:
            return _("Átadott kulcsok és eszközök")
        if self.template.fields[name].type == "long-text":
            return _("Szöveg")
        return _("Visszaút") if name.startswith("return_") else _("Menet")


def place_typed(typed: str) -> int | None:
    return int(typed) if re.fullmatch("[0-9]{1,4}", typed) else None


@dataclass(frozen=True)
class Row:
    """An own item, or an offer with its decision, as the page shows it."""

    choice: OwnItem | Decision
    places: list[tuple[int, str]]
    error: str
    offer: Offer | None = None


def own_rows(made: Composition, request: OrderRequest, errors: Mapping[str, str]) -> list[Row]:
    return [
        Row(item, _places(made, item.after), errors.get(f"own_items.{n}", ""))
        for n, item in enumerate(request.own_items)
    ]


def offer_rows(made: Composition, request: OrderRequest, errors: Mapping[str, str]) -> list[Row]:
    decided = [(offer, request.decisions.get(offer.key, Decision())) for offer in made.offers]
    return [
        Row(decision, _places(made, decision.after), errors.get(offer.key, ""), offer)
        for offer, decision in decided
    ]


def offers_mark(made: Composition) -> str:
    """Changes when the offers do; only then are their controls drawn again under the user."""
    shown = [(offer.key, offer.text, offer.told) for offer in made.offers]
    return hashlib.sha256(repr(shown).encode()).hexdigest()[:16]


def _places(made: Composition, chosen: int | None) -> list[tuple[int, str]]:
    places = {0: _("az elejére")}
    for item in made.items:
        if item.source == "template":
            places[item.place] = _("ez után: %(words)s") % {"words": _opening_words(made, item)}
    if chosen is not None:
        places.setdefault(chosen, _("a szövegminta %(place)d. pontja után") % {"place": chosen})
    return sorted(places.items())


def _opening_words(made: Composition, item: Item) -> str:
    """A clause that is the dispatcher's own text goes by the name of its field."""
    source = made.template.spec.clauses[item.place - 1].text
    opening = re.match(r"\{\{ (\w+)", source)
    field = made.template.fields.get(opening[1]) if opening else None
    return str(field) if field and field.type == "long-text" else Truncator(item.text).chars(64)
