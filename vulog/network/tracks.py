"""Places joined by stretches, each with its tracks. A section is only a name for some of them.

A *spot* is the smallest thing that can be held: a place, such as "ketpo", or one track of the
stretch between two neighbouring places, such as "ketpo|csugar|right".
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from vulog.network.models import Place, Section

# Trains keep right in the order in which the network lists its places, and so left against it.
RIGHT, LEFT = "right", "left"
Spots = frozenset[str]


def is_stretch(spot: str) -> bool:
    return "|" in spot


def places_in(spots: Iterable[str]) -> set[str]:
    """The places among the spots, or if there are none, the ends of their stretches."""
    held = list(spots)
    places = {spot for spot in held if not is_stretch(spot)}
    return places or {end for spot in held for end in spot.split("|")[:2]}


class Tracks:
    def __init__(self, places: Mapping[str, Place], sections: Mapping[str, Section]) -> None:
        self._places, self._sections = places, [s for s in sections.values() if not s.retired]
        self._order = {slug: n for n, slug in enumerate(places)}
        main = [p.slug for p in places.values() if not (p.branches_from or p.retired)]
        links = [
            *pairwise(main),
            *((p.branches_from, p.slug) for p in places.values() if p.branches_from),
        ]
        links += [
            link for s in self._sections if s.traits.get("chord") for link in pairwise(s.places)
        ]
        self._neighbours: dict[str, list[str]] = defaultdict(list)
        for one, other in links:
            self._neighbours[one].append(other)
            self._neighbours[other].append(one)
        self._double = {
            frozenset(link)
            for section in self._sections
            if section.traits.get("tracks") == 2
            for link in pairwise(self.through(section))
        }

    def way(self, origin: str, destination: str) -> list[str]:
        """The shortest one. Places that the network no longer joins are taken to be neighbours."""
        ways = {origin: [origin]}
        waiting = [origin]
        for place in waiting:
            for onward in self._neighbours.get(place, ()):
                if onward not in ways:
                    ways[onward] = [*ways[place], onward]
                    waiting.append(onward)
        return ways.get(destination, [origin, destination])

    def through(self, section: Section) -> list[str]:
        """Its places, with any that it passes without naming them."""
        legs = (self.way(one, other)[1:] for one, other in pairwise(section.places))
        return [*section.places[:1], *(place for leg in legs for place in leg)]

    def has_passed(self, way: Sequence[str], place: str) -> bool:
        """Whether a train that set out along the way has left it, if it is now at the place."""
        return place not in way and (len(way) < 2 or self.way(way[0], place)[1] == way[1])

    def run_over(self, way: Sequence[str], *, wrong_track: bool = False) -> Spots:
        """What a train holds: the places, and on each stretch the track that it runs on."""
        spots = set(way)
        for one, other in pairwise(way):
            keeps_right = self._rank(one) < self._rank(other)
            spots |= self._stretch(one, other, RIGHT if keeps_right != wrong_track else LEFT)
        return frozenset(spots)

    def between(self, way: Sequence[str], track: str = "") -> Spots:
        """The open line from end to end. Any `track` but right or left means all tracks."""
        stretches = (self._stretch(one, other, track) for one, other in pairwise(way))
        # Trains on the other track pass those places too.
        one_of_two = track in (RIGHT, LEFT) and frozenset(way[:2]) in self._double
        return frozenset(() if one_of_two else way[1:-1]).union(*stretches)

    def around(self, way: Sequence[str], low: int, high: int, track: str = "") -> Spots:
        """As much of the way as may lie between two chainages, for all that the network says."""
        known = [(n, self._span(place)) for n, place in enumerate(way) if self._span(place)]
        rising = known[0][1] < known[-1][1] if known[1:] else self._rises_along(way)
        if rising is None:
            return self.between(way, track)
        below = [n for n, span in known if span[1] <= low]
        above = [n for n, span in known if span[0] >= high]
        before, beyond = (below, above) if rising else (above, below)
        first, last = max(before, default=0), min(beyond, default=len(way) - 1)
        return self.between(way[first : last + 1] if first < last else way, track)

    def everywhere(self) -> Spots:
        links = ((one, other) for one, others in self._neighbours.items() for other in others)
        return frozenset(self._places).union(*(self._stretch(*link, "") for link in links))

    def control_sections(self, places: Iterable[str]) -> list[Section]:
        touched = set(places)
        return [s for s in self._sections if s.kind == "control" and touched & set(s.places)]

    def _stretch(self, one: str, other: str, track: str) -> set[str]:
        ends = "|".join(sorted((one, other), key=self._rank))
        if frozenset((one, other)) not in self._double:
            return {f"{ends}|"}
        return {
            f"{ends}|{side}"
            for side in (RIGHT, LEFT)
            if track not in (RIGHT, LEFT) or side == track
        }

    def _rank(self, place: str) -> int:
        return self._order.get(place, -1)

    def _span(self, slug: str) -> tuple[int, ...]:
        place = self._places.get(slug)
        marks = [mark for mark in (place.start, place.end) if mark is not None] if place else []
        return (min(marks), max(marks)) if marks else ()

    def _rises_along(self, way: Sequence[str]) -> bool | None:
        """Taken from the whole main route, for a way that has too few chainages of its own."""
        main = [p.slug for p in self._places.values() if not p.branches_from]
        spans = [span for slug in main if (span := self._span(slug))]
        if len(spans) < 2 or not set(way) <= set(main):
            return None
        return (spans[0] < spans[-1]) == (self._rank(way[0]) < self._rank(way[-1]))
