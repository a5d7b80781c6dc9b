"""The line with its trains, works, faults and staffing."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from vulog.desk.live import LiveItem
from vulog.desk.schematic import Point, Schematic, label_of
from vulog.desk.train_cards import TrainCard
from vulog.logbook.matching import listed
from vulog.logbook.models import Shift
from vulog.network.atlas import Atlas
from vulog.network.models import Place, Post
from vulog.network.tracks import places_in
from vulog.rulebook.catalog import Catalog

TRAIN_WIDTH = 78
MOST_SIDE_BY_SIDE = 3
# In percent of the width: marks nearer than these would overlap, and are drawn together.
TRAINS_APART, ITEMS_APART = 6, 9
EDGE = 6


@dataclass
class Stop:
    place: Place
    at: Point
    label: str
    is_own: bool = False
    has_post: bool = False
    on_duty: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class TrainMark:
    train: TrainCard
    at: Point
    shift: int
    # 1 runs to the right, -1 to the left, 0 stands.
    heading: int


@dataclass(frozen=True)
class ItemMark:
    """One label for items that lie close together, each with its own spot on the track."""

    at: Point
    items: list[tuple[LiveItem, Point]]

    @property
    def first(self) -> LiveItem:
        return self.items[0][0]

    @property
    def anchor(self) -> str:
        """At either end of the line the label runs inward, or it would be cut off."""
        return "start" if self.at.x < EDGE else "end" if self.at.x > 100 - EDGE else "middle"


class Diagram:
    def __init__(
        self,
        catalog: Catalog,
        post: Post,
        shifts: Mapping[str, Shift],
        trains: Sequence[TrainCard],
        items: Sequence[LiveItem],
    ) -> None:
        self._atlas = atlas = catalog.atlas
        self._follows_loosely = catalog.times.follows_loosely
        self.schematic = Schematic(atlas)
        self._points = self.schematic.points
        self.stops = self._stops(post, shifts)
        self.trains = self._trains(trains)
        self.items = self._items(items)

    def _stops(self, own: Post, shifts: Mapping[str, Shift]) -> list[Stop]:
        places = [self._atlas.places[slug] for slug in self._points]
        stops = {p.slug: Stop(p, self._points[p.slug], label_of(p)) for p in places}
        for post in self._atlas.posts.values():
            if post.kind != Post.FLAGMAN and (stop := stops.get(post.place_id or "")):
                stop.has_post = True
                stop.is_own |= post.slug == own.slug
                stop.on_duty += [shifts[post.slug].person.name] if post.slug in shifts else []
        return list(stops.values())

    def _trains(self, trains: Sequence[TrainCard]) -> list[TrainMark]:
        spots: dict[Point, list[tuple[TrainCard, int]]] = defaultdict(list)
        for train in filter(self._may_be_out, trains):
            # The books know only what it holds, and not where on that it is.
            way = [place.slug for place in train.way if place.slug in self._points]
            if not (train.situation and (at := self._middle(way))):
                continue
            heading = 0
            if way[1:] and not train.situation.has_failed:
                heading = 1 if self._points[way[-1]].x > self._points[way[0]].x else -1
            spots[at.or_near(spots, TRAINS_APART)].append((train, heading))
        return [
            TrainMark(train, at, (2 * n + 1 - len(shown)) * TRAIN_WIDTH // 2, heading)
            for at, together in spots.items()
            for shown in [together[:MOST_SIDE_BY_SIDE]]
            for n, (train, heading) in enumerate(shown)
        ]

    def _items(self, items: Sequence[LiveItem]) -> list[ItemMark]:
        spots: dict[Point, list[tuple[LiveItem, Point]]] = defaultdict(list)
        for one in sorted(filter(_lies_on_the_line, items), key=_weight):
            if at := self._middle(self._places_of(one)):
                label_at = at.or_near(spots, ITEMS_APART)
                spots[label_at].append((one, at))
        return [ItemMark(at, here) for at, here in spots.items()]

    def _places_of(self, one: LiveItem) -> list[str]:
        if drawn := self._points.keys() & places_in(one.spots):
            return sorted(drawn, key=lambda slug: (self._points[slug].x, slug))
        return places_of(one.item.values, one.item.post_id, self._atlas)

    def _may_be_out(self, train: TrainCard) -> bool:
        """Where departures are not logged, a train that holds a grant may have left."""
        run, awaited = train.run, train.situation and train.situation.awaits_report
        return bool(
            run and (run.is_on_line or (self._follows_loosely and (run.grant_id or awaited)))
        )

    def _middle(self, places: Sequence[str]) -> Point | None:
        points = [self._points[slug] for slug in places if slug in self._points]
        last = len(points) - 1
        return points[last // 2].halfway_to(points[(last + 1) // 2]) if points else None


def _lies_on_the_line(one: LiveItem) -> bool:
    """A request or a grant is about a train, and has no spot of its own."""
    values = one.item.values
    return not values.get("train") or any(map(values.get, ("place", "section", "asset", "track")))


def _weight(one: LiveItem) -> tuple[bool, bool]:
    """Items that share a label are named after a fault, or else after work that has an end."""
    return one.item.kind != "fault", one.item.until is None


def places_of(values: Mapping[str, Any], post: str, atlas: Atlas) -> list[str]:
    """Where an entry's matter lies: at its asset, its place or its section.

    Otherwise it lies at the post, or at the place that the post works from afar (`matters_at`).
    """
    names = [value for stated in values.values() for value in listed(stated)]
    for asset in (atlas.assets[name] for name in names if name in atlas.assets):
        if asset.place_id:
            return [asset.place_id]
        if asset.section_id:
            return _either_side(asset.chainage, atlas.sections[asset.section_id].places, atlas)
    if values.get("place") in atlas.places:
        return [values["place"]]
    if values.get("section") in atlas.sections:
        return list(atlas.sections[values["section"]].places)
    writer = atlas.posts[post]
    return [writer.traits.get("matters_at") or writer.place_id or ""]


def _either_side(chainage: int | None, places: list[str], atlas: Atlas) -> list[str]:
    known = [(start, slug) for slug in places if (start := atlas.places[slug].start) is not None]
    before = [one for one in known if chainage is not None and one[0] <= chainage]
    beyond = [one for one in known if chainage is not None and one[0] > chainage]
    return [max(before)[1], min(beyond)[1]] if before and beyond else places
