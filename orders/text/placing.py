"""Where an item from the books stands, so that the driver reads it where it matters."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from orders.catalog.schema import ClauseSpec, TemplateSpec
from orders.text.offers import Offer
from orders.text.routes import Site
from vulog.network.chainage import show_chainage
from vulog.rulebook.formulas import holds

# A mark such as "B" or "2" stands in too many clauses to say which asset is meant.
SHORTEST_MARK = 3
_CHAINAGE = re.compile(r"\b[0-9]{1,4}\+[0-9]{2}\b")


@dataclass(frozen=True)
class Placing:
    offer: Offer
    # The number of the template's clause that it follows.
    place: int
    # That of the clause which it takes precedence over, if one is about its asset.
    overrides: int | None = None

    @property
    def follows_its_clause(self) -> bool:
        return self.place == self.overrides


def placings(
    spec: TemplateSpec,
    terms: Mapping[str, Any],
    way: Sequence[str],
    offers: Sequence[Offer],
    printed: Collection[int],
) -> Iterator[Placing]:
    """In the order met: after every clause that names its asset, and in any case on the way out.

    `printed` holds the numbers of the clauses that apply. Only the template's own words count,
    never what was typed into its blanks.
    """
    met = sorted(offers, key=lambda offer: offer.site.position_on(way))
    clauses = {n: spec.clauses[n - 1] for n in printed}
    outward = {n: one for n, one in clauses.items() if not spec.return_from or n < spec.return_from}
    named = {o.key: [n for n, one in clauses.items() if _names_asset(one.text, o)] for o in met}
    firsts = [n for places in named.values() for n in places if n in outward]
    usual = len(spec.clauses) if spec.books_after is None else spec.books_after
    previous = min([usual, *(n - 1 for n in firsts)])
    for offer in met:
        if places := [n for n in named[offer.key] if n in outward]:
            yield from (Placing(offer, n, n) for n in places)
            previous = max(previous, places[0])
            continue
        later = {n: one for n, one in outward.items() if n > max(previous, usual)}
        previous = _clause_before(offer, later, way) or previous
        known = {**terms, "item": offer.terms}
        about = (n for n, one in clauses.items() if one.about and holds(one.about, known))
        yield Placing(offer, previous, next(about, None))
    for offer in reversed(met):
        yield from (Placing(offer, n, n) for n in named[offer.key] if n not in outward)


def _clause_before(offer: Offer, clauses: Mapping[int, ClauseSpec], way: Sequence[str]) -> int:
    """The last one before any about something further on. 0 if none says where it applies."""
    atlas, last = offer.site.atlas, 0
    measured = [atlas.places[slug] for slug in way[1:] if atlas.places[slug].start is not None]
    for n, clause in clauses.items():
        stated = [{"chainage_from": mark} for mark in _CHAINAGE.findall(clause.text)]
        stated = stated or [{"place": one.slug} for one in measured if one.name in clause.text]
        positions = [Site(values, frozenset(), atlas).position_on(way) for values in stated]
        if positions and min(positions) >= offer.site.position_on(way):
            return n - 1
        last = n if positions else last
    return last


def _names_asset(words: str, offer: Offer) -> bool:
    if (asset := offer.site.asset) is None:
        return False
    if asset.chainage is not None and _names(words, show_chainage(asset.chainage)):
        return True
    # Several stations have a crossing of the same mark.
    is_here = not asset.place_id or offer.site.atlas.places[asset.place_id].name in words
    return is_here and len(asset.mark) >= SHORTEST_MARK and _names(words, asset.mark)


def _names(words: str, mark: str) -> bool:
    """The instructions write both "AS 269" and "AS269"."""
    spaced = r"\s?".join(map(re.escape, mark.replace(" ", "")))
    return re.search(rf"(?<!\w){spaced}(?!\w)", words, re.IGNORECASE) is not None
