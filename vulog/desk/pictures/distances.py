"""How far along its route each place lies. What no chainage gives is estimated, and marked so."""

from dataclasses import dataclass
from itertools import pairwise

from vulog.desk.pictures.routes import Route, routes_of
from vulog.network.atlas import Atlas


@dataclass(frozen=True)
class Scale:
    route: Route
    # From its first place. Only the differences between places with a chainage are metres.
    along: dict[str, float]
    chainages: dict[str, int]

    @property
    def length(self) -> float:
        return max(self.along.values(), default=0)


def scales_of(atlas: Atlas) -> list[Scale]:
    known = {route: _chainages(route, atlas) for route in routes_of(atlas)}
    metres = stretches = 0
    for route, chainages in known.items():
        if chainages:
            first, last = next(iter(chainages)), next(reversed(chainages))
            metres += abs(chainages[last] - chainages[first])
            stretches += route.places.index(last) - route.places.index(first)
    usual = metres / stretches if stretches else 1
    # A branch of which nothing is known must not take the room of what is measured.
    return [
        _scale(route, chainages, usual if chainages or route.kind == "main" else usual / 2)
        for route, chainages in known.items()
    ]


def _scale(route: Route, chainages: dict[str, int], usual: float) -> Scale:
    """Places between two chainages share the distance evenly. Others are `usual` apart."""
    lengths = [usual] * (len(route.places) - 1)
    for one, other in pairwise(chainages):
        first, last = route.places.index(one), route.places.index(other)
        each = abs(chainages[other] - chainages[one]) / (last - first)
        lengths[first:last] = [each] * (last - first)
    return Scale(route, {slug: sum(lengths[:n]) for n, slug in enumerate(route.places)}, chainages)


def _chainages(route: Route, atlas: Atlas) -> dict[str, int]:
    """In the route's order, and none unless there are two that measure something."""
    # A junction's own chainage is that of the route which the branch leaves.
    own = {"main": route.places, "branch": route.places[1:], "chord": ()}[route.kind]
    stated = {}
    for place in (atlas.places[slug] for slug in own):
        if marks := [mark for mark in (place.start, place.end) if mark is not None]:
            stated[place.slug] = sum(marks) // len(marks)
    found = _section_ends(route, stated, atlas) | stated
    marks = [found[slug] for slug in route.places if slug in found]
    ordered: dict[str, int] = {}
    for slug in filter(found.__contains__, route.places):
        # One that runs against the others belongs to another line's chainage.
        last = next(reversed(ordered.values()), None)
        if last is None or (found[slug] - last) * (marks[-1] - marks[0]) > 0:
            ordered[slug] = found[slug]
    return ordered if len(ordered) > 1 else {}


def _section_ends(route: Route, stated: dict[str, int], atlas: Atlas) -> dict[str, int]:
    """A place with no chainage lies where a section ends at it."""
    ends: dict[str, int] = {}
    marks = list(stated.values())
    for section in atlas.sections.values():
        if section.retired or section.start is None or section.end is None:
            continue
        if len(section.places) < 2 or not {*section.places} <= {*route.places}:
            continue
        first, *_between, last = sorted(section.places, key=route.places.index)
        low, high = sorted((section.start, section.end))
        if marks[1:]:
            rises = marks[0] < marks[-1]
        elif near := stated.keys() & {first, last}:
            rises = (marks[0] < (low + high) / 2) == (first in near)
        else:
            rises = first == section.places[0]
        ends = ({first: low, last: high} if rises else {first: high, last: low}) | ends
    return ends
