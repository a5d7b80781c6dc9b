"""The line with its trains, claims, works, faults and staffing."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.desk.cards.capping import LIMIT
from vulog.desk.pictures.locating import lies_on_the_line, places_of
from vulog.desk.pictures.schematic import HALF_GAP, Point, Schematic, Segment, label_of
from vulog.desk.reading.scene import Scene
from vulog.logbook.models import Claim, OpenItem, Shift
from vulog.logbook.situations import Situation
from vulog.network.models import Post
from vulog.network.tracks import places_in
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.words import localized

TRAIN_WIDTH, TRAIN_HEIGHT = 72, 15
MOST_SIDE_BY_SIDE = 3
# In percent of the width: marks nearer than these would overlap, and are drawn together.
TRAINS_APART, ITEMS_APART = 6, 9
EDGE = 6
# From the middle of a row to the baseline of what is written above it, and below it.
ABOVE, BELOW = -19, 27
# A run's claims, the weakest first.
RUN_CLAIMS = {
    Claim.ANNOUNCED: _("bejelentve"),
    Claim.GRANT: _("engedélyt kapott"),
    Claim.MOVING: _("úton van"),
    Claim.STANDING: _("áll"),
    Claim.FAILED: _("szolgálatképtelen"),
}


class Stop(NamedTuple):
    slug: str
    name: str
    at: Point
    label: str
    label_at: Point
    anchor: str
    has_post: bool
    on_duty: tuple[str, ...] = ()


@dataclass(frozen=True)
class ClaimMark:
    kind: str
    label: str
    tracks: dict[str, list[Segment]]
    places: list[Point]


@dataclass(frozen=True)
class TrainMark:
    train: Situation
    at: Point
    shift: int
    # 1 runs to the right, -1 to the left, 0 stands.
    heading: int
    # On the last of a full group: the trains that found no room.
    hidden: list[str]


@dataclass(frozen=True)
class ItemMark:
    """One label for items that lie close together, each with its own spot on the track."""

    at: Point
    items: list[tuple[OpenItem, Point]]

    @property
    def anchor(self) -> str:
        """At either end of the line the label runs inward, or it would be cut off."""
        return "start" if self.at.x < EDGE else "end" if self.at.x > 100 - EDGE else "middle"


class Diagram:
    def __init__(self, scene: Scene) -> None:
        self._catalog, self._atlas, self._spots = scene.catalog, scene.catalog.atlas, scene.spots
        self.schematic, unstaffed = _layout_of(scene.catalog)
        self._points = self.schematic.points
        trains = sorted(scene.trains, key=_prominence, reverse=True)[:LIMIT]
        self.stops = self._staffed(dict(unstaffed), scene.state.shifts)
        self.works = list(self._works(scene.state.item_claims))
        self.claims = self._claims(trains)
        self.trains = self._trains(trains)
        self.items = self._items(scene.items.rows)

    def _staffed(self, stops: dict[str, Stop], shifts: Mapping[str, Shift]) -> dict[str, Stop]:
        for post in self._atlas.posts.values():
            stop, shift = stops.get(post.place_id or ""), shifts.get(post.slug)
            if stop and shift and post.kind != Post.FLAGMAN:
                stops[stop.slug] = stop._replace(on_duty=(*stop.on_duty, shift.person.name))
        return stops

    def _works(self, claims: Sequence[Claim]) -> Iterator[ClaimMark]:
        for claim in claims:
            label = localized(self._catalog.movement.claims[claim.kind].label)
            kind = "later" if claim.starts_at > clock.now() else "begun"
            yield self._mark(kind, label, claim.spots)

    def _claims(self, trains: Sequence[Situation]) -> list[ClaimMark]:
        """A track shows its strongest claim alone: two patterns of dashes would read as a third."""
        held = [(t, claim) for t in trains for claim in t.claims]
        held.sort(key=lambda one: list(RUN_CLAIMS).index(one[1].kind), reverse=True)
        marks, taken = [], set[str]()
        for train, claim in held:
            label = f"{train.run.number}: {RUN_CLAIMS[claim.kind]}"
            marks.append(self._mark(claim.kind, label, [s for s in claim.spots if s not in taken]))
            taken.update(claim.spots)
        return marks

    def _mark(self, kind: str, label: str, spots: Sequence[str]) -> ClaimMark:
        drawn = self.schematic.tracks
        tracks = {spot: drawn[spot] for spot in spots if spot in drawn}
        on_them = {end for spot in tracks for end in spot.split("|")}
        places = [self._points[s] for s in spots if s in self._points and s not in on_them]
        return ClaimMark(kind, label, tracks, places)

    def _trains(self, trains: Sequence[Situation]) -> list[TrainMark]:
        spots: dict[Point, list[tuple[Situation, Point, int]]] = defaultdict(list)
        for train in trains:
            if where := self._whereabouts(train):
                spots[where[0].or_near(spots, TRAINS_APART, TRAIN_HEIGHT)].append((train, *where))
        marks = []
        for middle, together in spots.items():
            shown = sorted(together[:MOST_SIDE_BY_SIDE], key=lambda one: one[1].x)
            hidden = [train.run.number for train, _at, _heading in together[MOST_SIDE_BY_SIDE:]]
            # At either end of the line a group spreads inward.
            spread = 0 if middle.x < EDGE else 2 if middle.x > 100 - EDGE else 1
            for n, (train, at, heading) in enumerate(shown):
                shift = (2 * n - (len(shown) - 1) * spread) * TRAIN_WIDTH // 2
                beside = [] if shown[n + 1 :] else hidden
                marks.append(TrainMark(train, Point(middle.x, at.y), shift, heading, beside))
        return marks

    def _whereabouts(self, train: Situation) -> tuple[Point, int] | None:
        """The books know only what it holds, not where on that it is. Until it leaves, they do."""
        way = [slug for slug in train.way if slug in self._points]
        if not way:
            return None
        claim, links = train.claim, list(pairwise(way))
        may_be_out = self._may_be_out(train)
        if not (claim and links):
            return (self._points[way[0]], 0) if may_be_out else None
        link = links[(len(links) - 1) // 2 if may_be_out else 0]
        held = self._atlas.tracks.between(link) & {*claim.spots} & self.schematic.tracks.keys()
        one, other = (self._points[slug] for slug in link)
        heading = 0 if train.has_failed else 1 if one.x < other.x else -1
        if not may_be_out:
            return one, heading
        if held:
            one, other = self.schematic.tracks[min(held)][-1]
        return one.halfway_to(other), heading

    def _items(self, items: Sequence[OpenItem]) -> list[ItemMark]:
        spots: dict[Point, list[tuple[OpenItem, Point]]] = defaultdict(list)
        for one in sorted(items, key=_weight):
            places = [slug for slug in self._places_of(one) if slug in self._points]
            if places and lies_on_the_line(one.values):
                before, beyond = places[(len(places) - 1) // 2], places[len(places) // 2]
                at = self._points[before].halfway_to(self._points[beyond])
                # Across the track from the names.
                label_at = Point(at.x, at.y + (BELOW if self.schematic.rows[beyond] < 0 else ABOVE))
                spots[label_at.or_near(spots, ITEMS_APART, 10)].append(
                    (one, self._on_track(one, at))
                )
        return [ItemMark(at, here) for at, here in spots.items()]

    def _on_track(self, one: OpenItem, at: Point) -> Point:
        """Beside the middle of a double line, if the item is on one of its tracks only."""
        drawn = self.schematic.tracks
        levels = {drawn[spot][-1][1].y for spot in self._spots.get(one.pk, ()) if spot in drawn}
        is_on_one = len(levels) == 1 and abs(min(levels) - at.y) == HALF_GAP
        return Point(at.x, min(levels)) if is_on_one else at

    def _places_of(self, one: OpenItem) -> list[str]:
        if drawn := self._points.keys() & places_in(self._spots.get(one.pk, ())):
            return sorted(drawn, key=lambda slug: (self._points[slug].x, slug))
        return places_of(one.values, one.post_id, self._atlas)

    def _may_be_out(self, train: Situation) -> bool:
        """Where departures are not logged, a train that holds a grant may have left."""
        run, awaited = train.run, train.awaits_report
        loosely = self._catalog.times.follows_loosely
        return bool(run.is_on_line or (loosely and (run.grant_id or awaited)))


@lru_cache(maxsize=1024)
def _layout_of(catalog: Catalog) -> tuple[Schematic, dict[str, Stop]]:
    """What changes only with the network."""
    atlas, schematic = catalog.atlas, Schematic(catalog.atlas)
    with_post = {post.place_id for post in atlas.posts.values() if post.kind != Post.FLAGMAN}
    stops = {}
    for slug, at in schematic.points.items():
        label_at, anchor = Point(0, ABOVE if schematic.rows[slug] < 0 else BELOW), ""
        if side := schematic.named_beside.get(slug):
            label_at, anchor = Point(side * 10, 4), "start" if side > 0 else "end"
        place = atlas.places[slug]
        stops[slug] = Stop(
            slug, place.name, at, label_of(place), label_at, anchor, slug in with_post
        )
    return schematic, stops


def _prominence(train: Situation) -> tuple[bool, bool, bool, int]:
    """Where not all find room, those in trouble are shown first."""
    run = train.run
    is_in_trouble = bool(train.has_failed or train.holds or run.cancelled)
    return is_in_trouble, train.awaits_report, run.is_on_line, run.last.origin_key


def _weight(one: OpenItem) -> tuple[bool, bool]:
    """Items that share a label are named after a fault, or else after work that has an end."""
    return one.kind != "fault", one.until is None
