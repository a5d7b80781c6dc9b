"""Where each place and track is drawn. Across is in percent: the drawing stretches, not text."""

from collections.abc import Iterable, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from vulog.desk.pictures.routes import Route, routes_of
from vulog.network.atlas import Atlas
from vulog.network.models import Place
from vulog.network.tracks import LEFT, RIGHT

ROW_ABOVE, ROW_BELOW, MARGIN, NOTE_HEIGHT = 44, 52, 30, 9
# From the middle of a double line to either track.
HALF_GAP = 8
LETTER_WIDTH, BETWEEN_NAMES = 6, 18
LONGEST_NAME = 26
# How far a branch runs across before it is level with its row.
SLOPE = 44

# The left and the right edge of the room that a place takes up, in pixels, and its row.
Slot = tuple[float, float, int]


class Point(NamedTuple):
    x: float
    y: float

    def halfway_to(self, other: "Point") -> "Point":
        return Point((self.x + other.x) / 2, (self.y + other.y) / 2)

    def or_near(self, others: Iterable["Point"], across: float, down: float = 0) -> "Point":
        near = (p for p in others if abs(p.y - self.y) <= down and abs(p.x - self.x) < across)
        return next(near, self)


Segment = tuple[Point, Point]


def label_of(place: Place) -> str:
    """Halts go unnamed: nothing is worked there, and their names would crowd the others out."""
    if place.kind == "halt":
        return ""
    return place.name if len(place.name) <= LONGEST_NAME else place.name.split()[0]


class Schematic:
    """The main route runs from left to right, and each branch above or below it."""

    def __init__(self, atlas: Atlas) -> None:
        self._atlas, routes = atlas, routes_of(atlas)
        slots = self._in_a_row(routes[0].places, 0, 1, 0)
        # Places at the end of a short branch. Their names stand beside them, which saves height.
        self.named_beside: dict[str, int] = {}
        for branch in (route for route in routes if route.kind == "branch"):
            slots |= self._branch(branch, routes, slots)
        self.rows = {slug: row for slug, (_start, _end, row) in slots.items()}

        left = min((slot[0] for slot in slots.values()), default=0)
        self.width = round(max((slot[1] for slot in slots.values()), default=1) - left)
        # With no branch above it, the note in the corner would meet the main route's labels.
        top = MARGIN + (-min(map(_depth, self.rows.values()), default=0) or NOTE_HEIGHT)
        self.points = {
            slug: Point(round((self._across(slug, slot) - left) * 100 / self.width, 2), y)
            for slug, slot in slots.items()
            for y in [top + _depth(slot[2])]
        }
        below = (
            p.y + (14 if slug in self.named_beside else MARGIN) for slug, p in self.points.items()
        )
        self.height = max(below, default=0) + 2
        # By spot: see `vulog.network.tracks`.
        self.tracks = {
            spot: self._segments(spot, *link, is_chord=route.kind == "chord")
            for route in routes
            for link in pairwise(route.places)
            for spot in sorted(atlas.tracks.between(link))
        }

    def _across(self, slug: str, slot: Slot) -> float:
        start, end, _row = slot
        return {1: start, -1: end, 0: (start + end) / 2}[self.named_beside.get(slug, 0)]

    def _segments(self, spot: str, first: str, second: str, *, is_chord: bool) -> list[Segment]:
        one, other = self.points[first], self.points[second]
        start, end, track = spot.split("|")
        # The right track is on the right hand of a train that runs in the network's order.
        heading = 1 if self.points[start].x < self.points[end].x else -1
        aside = {RIGHT: HALF_GAP, LEFT: -HALF_GAP}.get(track, 0) * heading
        corners = [one, other]
        if one.y != other.y and not is_chord:
            run = SLOPE * 100 / self.width * (1 if one.x < other.x else -1)
            corners.insert(1, Point(round(one.x + run, 2), other.y))
        return list(pairwise(Point(corner.x, corner.y + aside) for corner in corners))

    def _in_a_row(self, slugs: Sequence[str], edge: float, side: int, row: int) -> dict[str, Slot]:
        slots = {}
        for slug in slugs:
            room = len(label_of(self._atlas.places[slug])) * LETTER_WIDTH + BETWEEN_NAMES
            slots[slug], edge = (*_ordered(edge, edge + side * room), row), edge + side * room
        return slots

    def _branch(
        self, branch: Route, routes: Sequence[Route], slots: dict[str, Slot]
    ) -> dict[str, Slot]:
        junction, *places = branch.places
        left, right, row = slots[junction]
        side, middle = self._side(branch, routes, slots), (left + right) / 2
        if not places[1:]:
            self.named_beside[places[0]] = side
        edge = middle + side * SLOPE * (1 if places[1:] else 3)
        turns = (1, -1) if row > 0 else (-1, 1)
        ways = (
            self._in_a_row(places, edge, side, row + turn * far)
            for far in count(1)
            for turn in turns
        )
        return next(way for way in ways if not _overlap(way.values(), middle, slots.values()))

    def _side(self, branch: Route, routes: Sequence[Route], slots: dict[str, Slot]) -> int:
        """1 if it leaves to the right. A triangle opens to the side where its chord lies."""
        junction, *places = branch.places
        ends = [(r.places[0], r.places[-1]) for r in routes if r.kind == "chord"]
        joined = [b for pair in ends for a, b in (pair, pair[::-1]) if a in places]
        for slug in (self._atlas.places[places[0]].traits.get("leaves_toward"), *joined):
            if slug in slots and slug != junction:
                return 1 if slots[slug][0] > slots[junction][0] else -1
        before = self._atlas.places[junction].branches_from
        return -1 if before and slots[before][0] > slots[junction][0] else 1


def _depth(row: int) -> int:
    return row * (ROW_BELOW if row > 0 else ROW_ABOVE)


def _ordered(one: float, other: float) -> tuple[float, float]:
    return min(one, other), max(one, other)


def _overlap(new: Iterable[Slot], junction: float, taken: Iterable[Slot]) -> bool:
    """A branch needs its row all the way from its junction."""
    reach = [(min(start, junction), max(end, junction), row) for start, end, row in new]
    return any(a[2] == b[2] and a[0] < b[1] and b[0] < a[1] for b in taken for a in reach)
