"""The graph's ruled sheet: time across, and down the side a panel for each route, to one scale."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby, pairwise

from vulog.desk.pictures.distances import scales_of
from vulog.desk.pictures.history import Time
from vulog.desk.pictures.window import Window
from vulog.network.atlas import Atlas
from vulog.network.models import Place

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 1300, 232, 1284, 36, 12
USUAL_HEIGHT, BETWEEN_PANELS, NAME_HEIGHT = 440, 24, 12
# Of what lies at one place only.
THIN = 8

XY = tuple[int, int]


@dataclass(frozen=True)
class Row:
    place: Place
    y: int
    # Moved off its row where names would overlap.
    name_y: int
    chainage: int | None

    @property
    def kilometres(self) -> str:
        return "≈" if self.chainage is None else f"{self.chainage / 1000:.1f}".replace(".", ",")


class Sheet:
    width, left, right, top = WIDTH, LEFT, RIGHT, TOP - 12

    def __init__(self, atlas: Atlas, window: Window) -> None:
        self._atlas = atlas
        self.start, self.end = window.span
        self.ticks = [(tick, self.x(tick)) for tick in window.ticks]
        scales = scales_of(atlas)
        room = max(USUAL_HEIGHT - BETWEEN_PANELS * (len(scales) - 1), USUAL_HEIGHT / 2)
        factor = room / (sum(scale.length for scale in scales) or 1)
        self.rows: list[Row] = []
        # By place, its height. A junction is in more than one panel.
        self._panels: list[dict[str, int]] = []
        top = TOP
        for scale in scales:
            stretched = max(factor, NAME_HEIGHT * (len(scale.along) - 1) / (scale.length or 1))
            panel = {slug: top + round(along * stretched) for slug, along in scale.along.items()}
            names = _spread(list(panel.values()))
            self.rows += [
                Row(atlas.places[slug], y, name_y, scale.chainages.get(slug))
                for (slug, y), name_y in zip(panel.items(), names, strict=True)
            ]
            self._panels.append(panel)
            top = max(panel.values(), default=top) + BETWEEN_PANELS
        self.height = top - BETWEEN_PANELS + BOTTOM
        self.gaps = [max(panel.values()) + BETWEEN_PANELS // 2 for panel in self._panels[:-1]]
        self.is_estimated = any(row.chainage is None for row in self.rows)
        self._panel_of = {
            frozenset(link): panel for panel in self._panels for link in pairwise(panel)
        }

    def x(self, moment: datetime) -> int:
        return round(LEFT + (moment - self.start) / (self.end - self.start) * (RIGHT - LEFT))

    def has(self, place: str) -> bool:
        return any(place in panel for panel in self._panels)

    def trace(self, times: Sequence[Time]) -> tuple[list[XY], list[list[XY]]]:
        """A point for each time, and the strokes that join them, one for each panel on the way."""
        legs = [self._leg(one, other) for one, other in pairwise(times)]
        points = []
        for n, time in enumerate(times):
            # In the panel by which the train came, or else in that by which it goes on.
            came = (leg[-1][-1] for leg in reversed(legs[:n]) if leg)
            goes = (leg[0][0] for leg in legs[n:] if leg)
            near = [*came, *goes]
            own = [panel[time.place] for panel in self._panels if time.place in panel]
            points.append((self.x(time.moment), next((y for _x, y in near if y in own), own[0])))
        strokes = [[point] for point in points[:1]]
        for leg, point in zip(legs, points[1:], strict=True):
            for piece in leg or [[strokes[-1][-1], point]]:
                if piece[0] == strokes[-1][-1]:
                    strokes[-1] += piece[1:]
                else:
                    strokes.append(piece)
        return points, strokes

    def _leg(self, one: Time, other: Time) -> list[list[XY]]:
        """At an even speed, for the books know nothing between two times."""
        links = list(pairwise(self._atlas.route(one.place, other.place)))
        heights = []
        for panel, own in groupby(links, key=lambda link: self._panel_of.get(frozenset(link))):
            places = [place for link in own for place in link]
            heights += [(panel[places[0]], panel[places[-1]])] if panel else []
        whole, done = sum(abs(b - a) for a, b in heights) or 1, 0
        left, across = self.x(one.moment), self.x(other.moment) - self.x(one.moment)
        pieces = []
        for a, b in heights:
            before, done = done, done + abs(b - a)
            pieces.append(
                [(left + across * before // whole, a), (left + across * done // whole, b)]
            )
        return pieces

    def extents(self, spots: Iterable[str]) -> Iterator[tuple[int, int]]:
        """The top and the bottom of each unbroken part of what the spots cover."""
        ends = [frozenset(spot.split("|")[:2]) for spot in spots]
        on_stretches = {place for link in ends if len(link) > 1 for place in link}
        parts = []
        for link in ends:
            if panel := self._panel_of.get(link):
                parts.append(sorted(panel[place] for place in link))
            elif len(link) == 1 and (place := min(link)) not in on_stretches and self.has(place):
                y = next(panel[place] for panel in self._panels if place in panel)
                parts.append([y - THIN // 2, y + THIN // 2])
        joined: list[list[int]] = []
        for top, bottom in sorted(parts):
            if joined and top <= joined[-1][1]:
                joined[-1][1] = max(joined[-1][1], bottom)
            else:
                joined.append([top, bottom])
        return ((top, bottom) for top, bottom in joined)


def _spread(heights: Sequence[int]) -> list[int]:
    """Midway between crowding the names downward and upward, within the panel."""
    down, up = list(heights), list(heights)
    for n in range(1, len(heights)):
        down[n] = max(down[n], down[n - 1] + NAME_HEIGHT)
        up[-n - 1] = min(up[-n - 1], up[-n] - NAME_HEIGHT)
    return [
        min(
            max((a + b) // 2, heights[0] + n * NAME_HEIGHT),
            heights[-1] - (len(heights) - 1 - n) * NAME_HEIGHT,
        )
        for n, (a, b) in enumerate(zip(down, up, strict=True))
    ]
