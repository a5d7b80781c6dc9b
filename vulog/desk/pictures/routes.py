"""A network as chains of places: its main route, its branches and its chords."""

from dataclasses import dataclass
from typing import Literal

from vulog.network.atlas import Atlas


@dataclass(frozen=True)
class Route:
    """A branch begins with the place where it leaves, and a chord has such a place at each end."""

    kind: Literal["main", "branch", "chord"]
    places: tuple[str, ...]


def routes_of(atlas: Atlas) -> list[Route]:
    """Each comes after those that it joins. Branches are in their order along the line."""
    places = [place for place in atlas.places.values() if not place.retired]
    routes = [Route("main", tuple(place.slug for place in places if not place.branches_from))]
    reached = list(routes[0].places)

    def onward(slug: str) -> str | None:
        beyond = (p.slug for p in places if p.branches_from == slug and p.slug not in reached)
        return next(beyond, None)

    for junction in reached:
        while onward(junction):
            branch = [junction]
            while following := onward(branch[-1]):
                branch.append(following)
                reached.append(following)
            routes.append(Route("branch", tuple(branch)))
    chords = (s for s in atlas.sections.values() if s.traits.get("chord") and not s.retired)
    return routes + [Route("chord", tuple(s.places)) for s in chords if {*s.places} <= {*reached}]
