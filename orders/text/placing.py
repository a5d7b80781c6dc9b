"""Where an item from the books stands, so that the driver reads it where it matters."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from orders.catalog.schema import ClauseSpec, TemplateSpec
from orders.text.offers import Offer
from vulog.network.chainage import show_chainage
from vulog.rulebook.formulas import holds

# A mark such as "B" or "2" stands in too many clauses to say which asset is meant.
SHORTEST_MARK = 3


@dataclass(frozen=True)
class Placing:
    offer: Offer
    # The number of the template's clause that it follows.
    place: int
    # That clause is about the same asset.
    overrides: bool


def placings(
    spec: TemplateSpec,
    terms: Mapping[str, Any],
    route: Sequence[str],
    offers: Sequence[Offer],
    printed: Collection[int],
) -> Iterator[Placing]:
    """In the order met: after every clause about its asset, and in any case on the way out.

    `printed` holds the numbers of the clauses that apply.
    """
    met = sorted(offers, key=lambda offer: offer.site.position_on(route))
    way_back = spec.return_from or len(spec.clauses) + 1
    about = {
        offer.key: [n for n in printed if _is_about(spec.clauses[n - 1], offer, terms)]
        for offer in met
    }
    outward = [n for places in about.values() for n in places if n < way_back]
    usual = len(spec.clauses) if spec.books_after is None else spec.books_after
    previous = min([usual, *(n - 1 for n in outward)])
    for offer in met:
        places = [n for n in about[offer.key] if n < way_back]
        yield from (Placing(offer, n, overrides=True) for n in places)
        if not places:
            yield Placing(offer, previous, overrides=False)
        previous = max([previous, *places[:1]])
    for offer in reversed(met):
        yield from (Placing(offer, n, overrides=True) for n in about[offer.key] if n >= way_back)


def _is_about(clause: ClauseSpec, offer: Offer, terms: Mapping[str, Any]) -> bool:
    """Only the template's own words count, never what was typed into its blanks."""
    asset, words = offer.site.asset, clause.text
    if asset is None:
        return False
    if clause.about and holds(clause.about, {**terms, "item": offer.terms}):
        return True
    if asset.chainage is not None and _names(words, show_chainage(asset.chainage)):
        return True
    # Several stations have a crossing of the same mark.
    is_here = not asset.place_id or offer.site.atlas.places[asset.place_id].name in words
    return is_here and len(asset.mark) >= SHORTEST_MARK and _names(words, asset.mark)


def _names(words: str, mark: str) -> bool:
    """The instructions write both "AS 269" and "AS269"."""
    spaced = r"\s?".join(map(re.escape, mark.replace(" ", "")))
    return re.search(rf"(?<!\w){spaced}(?!\w)", words, re.IGNORECASE) is not None
