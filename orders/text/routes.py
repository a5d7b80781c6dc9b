"""Whether an open item lies on a train's route. Where the books cannot tell, it does."""

from collections.abc import Mapping, Sequence
from typing import Any

from orders.catalog.schema import TemplateSpec
from vulog.network.atlas import Atlas
from vulog.network.chainage import read_chainage
from vulog.network.models import Section

# Metres. A train that shunts at the end of its route runs on past the place itself.
SHUNTING_REACH = 500


def route_of(spec: TemplateSpec, values: Mapping[str, Any], atlas: Atlas) -> list[str]:
    """The places that the train touches; none if the order does not say, which means all."""
    origin, destination = spec.route or (values.get("from"), values.get("to"))
    return atlas.route(origin, destination) if origin and destination else []


def lies_on(route: Sequence[str], item: Mapping[str, Any], atlas: Atlas) -> bool:
    """`item` is the open item's values."""
    place, section = item.get("place"), item.get("section")
    ends = [read_chainage(item[end]) for end in ("chainage_from", "chainage_to") if end in item]
    if (asset := atlas.assets.get(item.get("asset", ""))) and not (section or ends):
        place, section = asset.place_id or place, asset.section_id
        ends = [] if asset.chainage is None else [asset.chainage]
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
