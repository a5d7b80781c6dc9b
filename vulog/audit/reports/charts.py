"""The geometry of a stacked bar chart over days, or months for a long period."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count
from math import ceil

WIDTH, HEIGHT = 600, 200
LEFT, TOP, BASE = 44, 10, 176
DAYS_AT_MOST, LABELS_AT_MOST, GRID_LINES, WIDEST_BAR = 62, 8, 4, 36


@dataclass(frozen=True)
class Series:
    key: str
    label: str
    tone: str


@dataclass(frozen=True)
class Bar:
    x: int
    y: int
    width: int
    height: int
    tone: str
    title: str


@dataclass(frozen=True)
class Chart:
    series: Sequence[Series]
    bars: list[Bar]
    # Each is a coordinate and its label.
    grid: list[tuple[int, int]]
    ticks: list[tuple[int, str]]
    # The same figures for whoever cannot tell the colours apart.
    table: list[tuple[str, list[int]]]


def chart_of(
    by_day: Mapping[date, Counter[str]], first: date, last: date, series: Sequence[Series]
) -> Chart:
    days = [first + timedelta(days=offset) for offset in range((last - first).days + 1)]
    label = "%m. %d." if len(days) <= DAYS_AT_MOST else "%Y. %m."
    buckets: dict[str, Counter[str]] = {}
    for day in days:
        buckets.setdefault(f"{day:{label}}", Counter()).update(by_day.get(day, {}))
    table = [(name, [counts[one.key] for one in series]) for name, counts in buckets.items()]
    step = _round_step(max(sum(values) for _name, values in table))
    scale, slot = (BASE - TOP) / (step * GRID_LINES), (WIDTH - LEFT - 16) / len(table)
    width, every = min(WIDEST_BAR, round(slot * 0.7)), ceil(len(table) / LABELS_AT_MOST)
    bars, ticks = [], []
    for index, (name, values) in enumerate(table):
        middle, top, stacked = round(LEFT + slot * (index + 0.5)), BASE, 0
        if index % every == 0:
            ticks.append((middle, name))
        for one, value in zip(series, values, strict=True):
            if value:
                stacked += value
                # One missing entry among a thousand must still show.
                height = max(2, top - round(BASE - stacked * scale))
                top -= height
                title = f"{name} {one.label}: {value}"
                bars.append(Bar(middle - width // 2, top, width, height, one.tone, title))
    grid = [(round(BASE - n * step * scale), n * step) for n in range(GRID_LINES + 1)]
    return Chart(series, bars, grid, ticks, [row for row in table if any(row[1])])


def _round_step(highest: int) -> int:
    steps = (int(digit * 10**power) for power in count() for digit in (1, 2, 5))
    return next(step for step in steps if step * GRID_LINES >= highest)
