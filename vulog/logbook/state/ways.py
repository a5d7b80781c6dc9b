"""What lies between two places that a formula names."""

from vulog.logbook.models import Notice
from vulog.logbook.state.line_state import LineState
from vulog.network.tracks import Spots
from vulog.rulebook.terms import stored


def way_between(state: LineState, origin: object, destination: object) -> list[str]:
    ends = (stored(origin), stored(destination))
    return state.catalog.atlas.route(*ends) if all(ends) else []


def spots_on(state: LineState, origin: object, destination: object, wrong_track: object) -> Spots:
    way = way_between(state, origin, destination)
    return state.catalog.atlas.tracks.run_over(way, wrong_track=wrong_track is True)


def notices_on(
    state: LineState, origin: object, destination: object, wrong_track: object
) -> list[Notice]:
    spots = spots_on(state, origin, destination, wrong_track) if state.notices else frozenset()
    return [notice for notice in state.notices if not spots.isdisjoint(notice.spots)]
