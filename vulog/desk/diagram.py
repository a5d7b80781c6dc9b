"""The line as a schematic. Across is in percent, so it stretches and its lettering does not."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import Any

from vulog.desk.live import LiveItem, LiveTrain
from vulog.logbook.matching import listed
from vulog.logbook.models import Shift, Train
from vulog.network.atlas import Atlas
from vulog.network.models import Place, Post

MARGIN = 5.5
MAIN_ROW, ROW_HEIGHT, BELOW_LAST_ROW = 30, 50, 42
TRAIN_WIDTH = 78
LONGEST_NAME = 16
MOST_SIDE_BY_SIDE = 2


@dataclass(frozen=True)
class Point:
    x: float
    y: float

    def toward(self, other: "Point", share: float) -> "Point":
        return Point(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)


@dataclass
class Stop:
    place: Place
    at: Point
    is_own: bool = False
    has_post: bool = False
    on_duty: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        """A long name keeps its first word, and the start of the others."""
        first, *rest = self.place.name.split()
        if len(self.place.name) <= LONGEST_NAME:
            return self.place.name
        return " ".join([first, *(f"{word[:2]}." for word in rest)])


@dataclass(frozen=True)
class TrainMark:
    train: LiveTrain
    at: Point
    shift: int
    # 1 runs to the right, -1 to the left, 0 stands.
    heading: int


@dataclass(frozen=True)
class ItemMark:
    at: Point
    label: str
    others: int
    is_fault: bool
    items: list[LiveItem]


class Diagram:
    def __init__(
        self,
        atlas: Atlas,
        post: Post,
        shifts: Mapping[str, Shift],
        trains: Sequence[LiveTrain],
        items: Sequence[LiveItem],
    ) -> None:
        self._atlas = atlas
        self._points, self.tracks = _lay_out(atlas)
        self.height = max((p.y for p in self._points.values()), default=0) + BELOW_LAST_ROW
        self.stops = self._stops(post, shifts)
        self.trains = self._trains(trains)
        self.items = self._items(items)

    def _stops(self, own: Post, shifts: Mapping[str, Shift]) -> list[Stop]:
        stops = {slug: Stop(self._atlas.places[slug], at) for slug, at in self._points.items()}
        for post in self._atlas.posts.values():
            if post.kind != Post.FLAGMAN and (stop := stops.get(post.place_id or "")):
                stop.has_post = True
                stop.is_own |= post.slug == own.slug
                stop.on_duty += [shifts[post.slug].person.name] if post.slug in shifts else []
        return list(stops.values())

    def _trains(self, trains: Sequence[LiveTrain]) -> list[TrainMark]:
        spots: dict[Point, list[tuple[LiveTrain, int]]] = defaultdict(list)
        for train in trains:
            state = train.state
            if state is None or not state.is_on_line or state.place not in self._points:
                continue
            at, heading = self._points[state.place], 0
            if state.status == Train.Status.MOVING and state.destination in self._points:
                ahead = self._points[self._atlas.route(state.place, state.destination)[:2][-1]]
                at, heading = at.toward(ahead, 0.5), 1 if ahead.x > at.x else -1
            spots[at].append((train, heading))
        return [
            TrainMark(train, at, (2 * n + 1 - len(shown)) * TRAIN_WIDTH // 2, heading)
            for at, together in spots.items()
            for shown in [together[:MOST_SIDE_BY_SIDE]]
            for n, (train, heading) in enumerate(shown)
        ]

    def _items(self, items: Sequence[LiveItem]) -> list[ItemMark]:
        spots: dict[Point, list[LiveItem]] = defaultdict(list)
        for one in sorted(items, key=lambda one: one.item.kind != "fault"):
            places = places_of(one.item.values, one.item.post_id, self._atlas)
            if ends := [self._points[slug] for slug in places if slug in self._points]:
                middle = len(ends) - 1
                spots[ends[middle // 2].toward(ends[(middle + 1) // 2], 0.5)].append(one)
        return [
            ItemMark(at, here[0].label, len(here) - 1, here[0].item.kind == "fault", here)
            for at, here in spots.items()
        ]


def places_of(values: Mapping[str, Any], post: str, atlas: Atlas) -> list[str]:
    """Where an entry's matter lies: at its asset, its place or its section, else at its post."""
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
    return [atlas.posts[post].place_id or ""]


def _either_side(chainage: int | None, places: list[str], atlas: Atlas) -> list[str]:
    known = [(start, slug) for slug in places if (start := atlas.places[slug].start) is not None]
    before = [one for one in known if chainage is not None and one[0] <= chainage]
    beyond = [one for one in known if chainage is not None and one[0] > chainage]
    return [max(before)[1], min(beyond)[1]] if before and beyond else places


def _lay_out(atlas: Atlas) -> tuple[dict[str, Point], list[tuple[Point, Point]]]:
    """The main route runs along the top, and each branch on whichever side has room below it."""
    places = [place for place in atlas.places.values() if not place.retired]
    main = [place.slug for place in places if not place.branches_from]
    cells = {slug: (column, 0) for column, slug in enumerate(main)}
    while first := next(
        (p for p in places if p.slug not in cells and p.branches_from in cells), None
    ):
        branch = [first.slug]
        while onward := next((p.slug for p in places if p.branches_from == branch[-1]), None):
            branch.append(onward)
        column, row = cells[first.branches_from]
        ways = (
            [(column + side * n, below) for n in range(1, len(branch) + 1)]
            for below in count(row + 1)
            for side in (1, -1)
        )
        free = next(way for way in ways if set(way).isdisjoint(cells.values()))
        cells |= dict(zip(branch, free, strict=True))
    columns = [column for column, _row in cells.values()] or [0]
    step = (100 - 2 * MARGIN) / (max(columns) - min(columns) or 1)
    points = {
        slug: Point(MARGIN + (column - min(columns)) * step, MAIN_ROW + row * ROW_HEIGHT)
        for slug, (column, row) in cells.items()
    }
    forks = [(p.branches_from, p.slug) for p in places if p.branches_from and p.slug in cells]
    return points, [(points[one], points[other]) for one, other in (*pairwise(main), *forks)]
