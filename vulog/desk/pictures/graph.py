"""The time-distance graph: planned and actual paths as threads, and claims as blocks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from itertools import pairwise

from django.utils.translation import gettext as _

from vulog import clock
from vulog.desk.pictures.diagram import RUN_CLAIMS
from vulog.desk.pictures.history import FURTHEST_FROM_PLAN, REMARK, History, Holding, Passage, Time
from vulog.desk.pictures.sheet import LEFT, RIGHT, XY, Sheet
from vulog.desk.pictures.window import Window
from vulog.network.tracks import LEFT as LEFT_TRACK
from vulog.network.tracks import RIGHT as RIGHT_TRACK
from vulog.rulebook.catalog import Catalog
from vulog.timetable.planned import PlannedTrain
from vulog.timetable.selectors import planned_trains

LETTER_WIDTH, LABEL_HEIGHT = 6, 12


@dataclass(frozen=True)
class Dot:
    x: int
    y: int
    moment: datetime
    place: str


@dataclass(frozen=True)
class Label:
    x: int
    y: int
    angle: int = 0


@dataclass
class Thread:
    """A train's logged times, its planned ones, or both."""

    number: str
    dots: list[Dot] = field(default_factory=list)
    announced: list[Dot] = field(default_factory=list)
    planned: list[Dot] = field(default_factory=list)
    strokes: list[list[XY]] = field(default_factory=list)
    announced_strokes: list[list[XY]] = field(default_factory=list)
    planned_strokes: list[list[XY]] = field(default_factory=list)
    # In minutes, at the last logged time that has a planned one.
    delay: int | None = None
    delay_is_estimated: bool = False
    is_cancelled: bool = False

    @property
    def is_logged(self) -> bool:
        return bool(self.dots or self.announced)

    @property
    def label(self) -> Label | None:
        """Along the longest piece of its path that is in sight."""
        for strokes in (self.strokes, self.announced_strokes, self.planned_strokes):
            pieces = [seen for s in strokes for ends in pairwise(s) if (seen := _in_sight(*ends))]
            if pieces:
                (x1, y1), (x2, y2) = max(pieces, key=lambda ends: math.dist(*ends))
                angle = round(math.degrees(math.atan2(y2 - y1, x2 - x1)))
                # Not in the middle, where trains of the two directions cross.
                return Label(x1 + (x2 - x1) * 2 // 5, y1 + (y2 - y1) * 2 // 5, angle)
        seen_dots = [dot for dot in self.all_dots if LEFT <= dot.x <= RIGHT]
        return Label(seen_dots[0].x, seen_dots[0].y - 2) if seen_dots else None

    @property
    def all_dots(self) -> list[Dot]:
        return [*self.dots, *self.announced, *self.planned]


@dataclass
class Block:
    holding: Holding
    label: str
    x: int
    y: int
    width: int
    height: int
    label_y: int | None = None


class Graph:
    def __init__(self, catalog: Catalog, window: Window) -> None:
        self._places, (start, end) = catalog.atlas.places, window.span
        self.sheet = sheet = Sheet(catalog.atlas, window)
        self.now = sheet.x(clock.now()) if start <= clock.now() < end else None
        history = History(catalog, start, end)
        self.left_out = history.left_out
        line = catalog.atlas.line.slug
        plans = planned_trains(line, start - FURTHEST_FROM_PLAN, end + FURTHEST_FROM_PLAN)
        self.works = [block for one in history.items for block in self._blocks(one, one.label)]
        self.threads: list[Thread] = []
        self.claims: list[Block] = []
        self.captioned = list(self.works)
        for passage, plan in _paired(history.passages, plans):
            blocks = [
                block
                for one in passage.holdings
                for block in self._blocks(one, f"{passage.name}: {RUN_CLAIMS[one.kind]}")
            ]
            self.claims += blocks
            if (thread := self._thread(passage, plan)).label:
                self.threads.append(thread)
            else:
                # With no thread in sight, nothing else would say whose they are.
                self.captioned += [replace(block, label=passage.name) for block in blocks[-1:]]
        _place_labels(self.captioned)
        self.threads.sort(key=lambda thread: min(dot.x for dot in thread.all_dots))
        self.has_plans = any(thread.planned for thread in self.threads)

    def _thread(self, passage: Passage, plan: PlannedTrain | None) -> Thread:
        thread = Thread(passage.name, is_cancelled=passage.is_cancelled)
        thread.dots, thread.strokes = self._traced(passage.times)
        if passage.announced:
            # Joined to an earlier time, it would look like a path in the other direction.
            after = [
                time for time in passage.times[:1] if time.moment >= passage.announced[0].moment
            ]
            dots, thread.announced_strokes = self._traced([*passage.announced, *after])
            thread.announced = dots[:1] if self.sheet.has(passage.announced[0].place) else []
        if plan:
            times = [Time(at, c.place) for c in plan.calls for at in (c.arrival, c.departure) if at]
            thread.planned, thread.planned_strokes = self._traced(times)
            for time in passage.times:
                if call := plan.at(time.place):
                    late = time.moment - (call.first if time.is_arrival else call.time)
                    thread.delay = round(late / timedelta(minutes=1))
                    thread.delay_is_estimated = call.estimated
        return thread

    def _traced(self, times: Sequence[Time]) -> tuple[list[Dot], list[list[XY]]]:
        drawn = [time for time in times if self.sheet.has(time.place)]
        points, strokes = self.sheet.trace(drawn)
        return [
            Dot(x, y, time.moment, self._places[time.place].name)
            for time, (x, y) in zip(drawn, points, strict=True)
        ], strokes

    def _blocks(self, holding: Holding, label: str) -> Iterator[Block]:
        left, right = max(self.sheet.x(holding.start), LEFT), min(self.sheet.x(holding.end), RIGHT)
        tracks = {spot.rpartition("|")[2] for spot in holding.spots} & {LEFT_TRACK, RIGHT_TRACK}
        if len(tracks) == 1:
            label += ", " + (_("jobb vágány") if RIGHT_TRACK in tracks else _("bal vágány"))
        extents = list(self.sheet.extents(holding.spots))
        if holding.kind == REMARK and extents:
            # It holds no track, so a strip says enough.
            middle = sum(extents[len(extents) // 2]) // 2
            extents = [(middle - 1, middle + 2)]
        for top, bottom in extents:
            yield Block(holding, label, left, top, max(right - left, 2), bottom - top)


def _paired(
    passages: Sequence[Passage], plans: Sequence[PlannedTrain]
) -> Iterator[tuple[Passage, PlannedTrain | None]]:
    """Each planned train goes with the nearest run of its number, or else with an empty one."""
    options = [
        (abs(passage.when - plan.starts), n, m)
        for n, passage in enumerate(passages)
        for m, plan in enumerate(plans)
        if plan.number in passage.numbers and (passage.moments or passage.is_cancelled)
    ]
    plan_of: dict[int, int] = {}
    for apart, n, m in sorted(options):
        if apart < FURTHEST_FROM_PLAN and n not in plan_of and m not in plan_of.values():
            plan_of[n] = m
    for n, passage in enumerate(passages):
        yield passage, plans[plan_of[n]] if n in plan_of else None
    for m in sorted(set(range(len(plans))) - set(plan_of.values())):
        yield Passage([plans[m].number], plans[m].starts), plans[m]


def _in_sight(one: XY, other: XY) -> tuple[XY, XY] | None:
    (x1, y1), (x2, y2) = sorted((one, other))
    if x2 < LEFT or x1 > RIGHT or one == other:
        return None

    def at(x: int) -> XY:
        return x, y1 + (y2 - y1) * (x - x1) // (x2 - x1)

    return (at(LEFT) if x1 < LEFT else (x1, y1)), (at(RIGHT) if x2 > RIGHT else (x2, y2))


def _place_labels(blocks: Sequence[Block]) -> None:
    """A label that would cover another goes below it. Two rows down it is left to the tooltip."""
    taken: list[tuple[int, int, int]] = []
    for block in blocks:
        left, right = block.x, block.x + len(block.label) * LETTER_WIDTH
        first = block.y + LABEL_HEIGHT if block.height > LABEL_HEIGHT else block.y - 2
        for y in range(first, first + 3 * LABEL_HEIGHT, LABEL_HEIGHT):
            if not any(
                abs(y - row) < LABEL_HEIGHT and left < b and a < right for a, b, row in taken
            ):
                block.label_y = y
                taken.append((left, right, y))
                break
