"""Whether an open item lies on a train's route. Where the books cannot tell, it does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from orders.catalog.schema import TemplateSpec
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.line_state import LineState
from vulog.network.atlas import Atlas
from vulog.network.chainage import read_chainage
from vulog.network.models import Asset, Post, Section
from vulog.network.tracks import Spots

# Metres. A train that shunts at the end of its route runs on past the place itself.
SHUNTING_REACH = 500


def route_of(spec: TemplateSpec, values: Mapping[str, Any], atlas: Atlas) -> list[str]:
    """The places that the train touches; none if the order does not say, which means all."""
    origin, destination = spec.route or (values.get("from"), values.get("to"))
    return atlas.route(origin, destination) if origin and destination else []


def likely_way(post: Post, trains: Sequence[str], state: LineState) -> list[str]:
    """Sorts the items of an order with no route: the whole line, as its run goes or from here."""
    main = state.catalog.atlas.route(*KnownLine(state).ends)
    run = state.train(trains[0]) if trains else None
    for claim in state.claims_of(run) if run else ():
        if (steps := [main.index(place) for place in claim.way if place in main])[1:]:
            return main if steps[0] < steps[-1] else main[::-1]
    return main[::-1] if post.place_id in main[len(main) // 2 + 1 :] else main


@dataclass(frozen=True)
class Site:
    """Where an open item lies, by its values and by the spots of its notice."""

    values: Mapping[str, Any]
    spots: Spots
    atlas: Atlas

    @property
    def asset(self) -> Asset | None:
        return self.atlas.assets.get(self.values.get("asset", ""))

    def lies_on(self, route: Sequence[str]) -> bool:
        """All that a guard would hold against a train on the route does, on either track."""
        return bool(self._steps_on(route)) or _lies_on(route, *self._stated, self.atlas)

    def position_on(self, route: Sequence[str]) -> tuple[float, int]:
        """Sorts items in the order in which a train meets them."""
        place, section, ends = self._stated
        named = [place] if place else self.atlas.sections[section].places if section else []
        steps = self._steps_on(route) or [route.index(one) for one in named if one in route]
        marks = [mark for one in route if (mark := self.atlas.places[one].start) is not None]
        sign = -1 if marks and marks[0] > marks[-1] else 1
        step = min(steps, default=len(route))
        if not marks[1:] or marks != sorted(marks, reverse=sign < 0):
            return step, min((sign * end for end in ends), default=0)
        # One chainage runs from end to end, and says more than the places do.
        behind = (self.atlas.places[one].start for one in route[int(step) :: -1])
        nearest = next((mark for mark in behind if mark is not None), marks[0])
        return 0, min(sign * end for end in ends or [nearest])

    def _steps_on(self, route: Sequence[str]) -> list[float]:
        """The numbers of the route's places that it lies at. A stretch is halfway between two."""
        spots = (spot.split("|")[:2] for spot in self.spots)
        on_route = (ends for ends in spots if set(ends) <= set(route))
        return [sum(map(route.index, ends)) / len(ends) for ends in on_route]

    @property
    def _stated(self) -> tuple[str | None, str | None, list[int]]:
        values, asset = self.values, self.asset
        place, section = values.get("place"), values.get("section")
        ends = [read_chainage(values[n]) for n in ("chainage_from", "chainage_to") if n in values]
        if asset and not (section or ends):
            place, section = asset.place_id or place, asset.section_id
            ends = [] if asset.chainage is None else [asset.chainage]
        return place, section, ends


def _lies_on(
    route: Sequence[str], place: str | None, section: str | None, ends: list[int], atlas: Atlas
) -> bool:
    if not route or not (place or section) or place in route:
        return True
    if section:
        return _runs_through(route, atlas.sections[section], ends, atlas)
    # A crossing that is filed under a siding may still lie on the running line beside it.
    around = [one for one in atlas.sections.values() if place in one.places and ends]
    return any(_runs_through(route, one, ends, atlas) for one in around)


def _runs_through(
    route: Sequence[str], section: Section, ends: Sequence[int], atlas: Atlas
) -> bool:
    touched = [atlas.places[place] for place in section.places if place in route]
    if len(touched) == len(section.places):
        return True
    outermost = [*touched[:1], *touched[-1:]]
    measured = None not in [section.start, *(place.start for place in outermost)]
    if not (touched and ends and measured):
        return len(touched) > 1
    places = [atlas.places[place] for place in route]
    marks = [mark for place in places for mark in (place.start, place.end) if mark is not None]
    return min(marks) - SHUNTING_REACH <= max(ends) and min(ends) <= max(marks) + SHUNTING_REACH
