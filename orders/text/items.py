"""Puts the clauses, the books' items and the writer's own into one numbered list."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from orders.contents import Item
from orders.text.blanks import unprintable
from orders.text.placing import Placing, placings
from orders.text.request import Decision, OrderRequest
from vulog.rulebook.fields.types import LIST_LIMIT, LONG_TEXT_LIMIT, REASON_LIMIT, read_text
from vulog.rulebook.formulas import holds
from vulog.rulebook.terms import time_term

if TYPE_CHECKING:
    from orders.text.composition import Composition


def items_of(made: "Composition", request: OrderRequest, way: list[str]) -> list[Item]:
    clauses = list(_template_items(made))
    printed = [item.place for item in clauses if item.source == "template"]
    parts: list[Item | Placing] = [*clauses, *_placings(made, request, way, printed)]
    parts += _own_items(made, request)
    # Stable: at one place the clause comes first, then the books' items, then the writer's.
    parts.sort(key=lambda part: part.place)
    numbers = {p.place: n for n, p in enumerate(parts, 1) if any(p is one for one in clauses)}
    return [p if isinstance(p, Item) else _book_item(made, p, numbers) for p in parts]


def _template_items(made: "Composition") -> Iterator[Item]:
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
    made: "Composition", request: OrderRequest, way: list[str], printed: list[int]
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


def _book_item(made: "Composition", placing: Placing, numbers: dict[int, int]) -> Item:
    spec, text = made.template.spec, placing.offer.text
    if placing.overrides or spec.route or (spec.supplement and not placing.offer.ended):
        precedence = made.wording(
            spec.precedence,
            clause=numbers[placing.overrides] if placing.overrides else None,
            told=text,
            instead_of=placing.offer.instead_of,
            both_ways=_comes_back(made) and not placing.follows_its_clause,
        )
        text = f"{text} {precedence}".strip()
    return Item(text=text, source="books", place=placing.place)


def _comes_back(made: "Composition") -> bool:
    base = made.blanks.base
    return bool(base.journey.return_number) if base else "return_train" in made.template.fields


def _own_items(made: "Composition", request: OrderRequest) -> Iterator[Item]:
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


def _text(made: "Composition", name: str, typed: str, limit: int) -> str:
    try:
        return read_text(typed, limit)
    except ValueError as error:
        made.errors[name] = str(error)
        return ""


def _place(made: "Composition", name: str, after: int | None) -> int:
    last = len(made.template.spec.clauses)
    if after is not None and not 0 <= after <= last:
        made.errors[name] = _("A szövegmintának nincs ilyen pontja. Válassza ki újra a helyét.")
        return last
    return last if after is None else after
