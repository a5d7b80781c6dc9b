"""Where a train runs on a double-track line that is worked from one end.

Trains on such a line are not followed from place to place. All that the books give is the station
that they pass, the far end of the way, and the train's parity.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.guards.case import Case
from vulog.network.atlas import Atlas
from vulog.rulebook.terms import is_odd

_ONE_TRACK = ("right", "left")


@dataclass(frozen=True)
class Way:
    """The places from the station outward, and the running line used."""

    atlas: Atlas
    places: list[str]
    track: str

    def enters(self, section: str | None, track: str | None = None) -> bool:
        """Any `track` but "right" or "left" means the whole section."""
        stretch = self.atlas.sections.get(section or "")
        if stretch is None or len(set(stretch.places) & set(self.places)) < 2:
            return False
        return stretch.traits.get("tracks") == 1 or track not in _ONE_TRACK or track == self.track


def running_track(values: Mapping[str, Any]) -> str:
    return "left" if is_odd(values["train"]) != values.get("wrong_track", False) else "right"


def way_of(case: Case, station: str, toward: str) -> Way:
    """`toward` is the far end, or the field that holds it. Left out, it is the neighbour."""
    far_end = toward if toward in case.atlas.places else case.values.get(toward, station)
    if not toward:
        posts = [case.post.slug, *(partner.value for partner in case.terms["partners"])]
        far_end = _neighbour(case.atlas, posts) or station
    return Way(case.atlas, case.atlas.route(station, far_end), running_track(case.values))


def way_granted(grant: Record, atlas: Atlas, station: str) -> Way:
    far_end = _neighbour(atlas, [grant.post_id or "", *grant.entry.partners])
    return Way(atlas, atlas.route(station, far_end or station), running_track(grant.values))


def possible_ways_in(
    atlas: Atlas,
    station: str,
    train: str,
    *,
    even_from: str,
    notice: Record | None,
    grant: Record | None,
) -> set[str]:
    """The places by which the train may reach the station, for all that the books say."""
    if notice and "from" in notice.values:
        return set(atlas.route(station, notice.values["from"]))
    even_side = set(atlas.route(station, even_from))
    if not is_odd(train):
        return even_side
    return set(way_granted(grant, atlas, station).places if grant else atlas.places) - even_side


def _neighbour(atlas: Atlas, posts: Iterable[str]) -> str | None:
    controllers = {section.controller for section in atlas.sections.values()}
    return next((atlas.posts[post].place_id for post in posts if post not in controllers), None)
