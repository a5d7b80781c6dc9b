"""Where each place is drawn. Across is in percent: the drawing stretches, its text does not."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

from vulog.network.atlas import Atlas
from vulog.network.models import Place

MAIN_ROW, ROW_HEIGHT, BELOW_LAST_ROW = 28, 46, 40
LETTER_WIDTH, BETWEEN_NAMES = 6, 18
LONGEST_NAME = 26

# The left and the right edge of the room that a place takes up, in pixels, and its row.
Slot = tuple[float, float, int]


@dataclass(frozen=True)
class Point:
    x: float
    y: float

    def halfway_to(self, other: "Point") -> "Point":
        return Point((self.x + other.x) / 2, (self.y + other.y) / 2)

    def or_near(self, others: Iterable["Point"], within: float) -> "Point":
        return next((p for p in others if p.y == self.y and abs(p.x - self.x) < within), self)


def label_of(place: Place) -> str:
    """Halts go unnamed: nothing is worked there, and their names would crowd the others out."""
    if place.kind == "halt":
        return ""
    return place.name if len(place.name) <= LONGEST_NAME else place.name.split()[0]


class Schematic:
    """The main route runs along the top, and each branch on whichever side has room below it."""

    def __init__(self, atlas: Atlas) -> None:
        places = [place for place in atlas.places.values() if not place.retired]
        main = [place for place in places if not place.branches_from]
        slots = _in_a_row(main, 0, 1, 0)
        while forks := [p for p in places if p.slug not in slots and p.branches_from in slots]:
            slots |= _branch(forks[0], places, slots)
        left = min((slot[0] for slot in slots.values()), default=0)
        self.width = round(max((slot[1] for slot in slots.values()), default=1) - left)
        self.points = {
            slug: Point(((start + end) / 2 - left) * 100 / self.width, MAIN_ROW + row * ROW_HEIGHT)
            for slug, (start, end, row) in slots.items()
        }
        self.height = max((point.y for point in self.points.values()), default=0) + BELOW_LAST_ROW
        links = list(pairwise(place.slug for place in main))
        links += [(p.branches_from, p.slug) for p in places if p.branches_from in slots]
        self.tracks = [(self.points[one], self.points[other]) for one, other in links]


def _in_a_row(places: Sequence[Place], edge: float, side: int, row: int) -> dict[str, Slot]:
    slots = {}
    for place in places:
        far = edge + side * (len(label_of(place)) * LETTER_WIDTH + BETWEEN_NAMES)
        slots[place.slug], edge = (min(edge, far), max(edge, far), row), far
    return slots


def _branch(first: Place, places: Sequence[Place], slots: dict[str, Slot]) -> dict[str, Slot]:
    branch = [first]
    while onward := next((p for p in places if p.branches_from == branch[-1].slug), None):
        branch.append(onward)
    left, right, row = slots[first.branches_from]
    ways = (
        _in_a_row(branch, edge, side, below)
        for below in count(row + 1)
        for edge, side in ((right, 1), (left, -1))
    )
    return next(way for way in ways if not _overlap(way.values(), list(slots.values())))


def _overlap(new: Iterable[Slot], taken: Sequence[Slot]) -> bool:
    return any(a[2] == b[2] and a[0] < b[1] and b[0] < a[1] for a in new for b in taken)
