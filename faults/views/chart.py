"""The geometry of a bar chart. The template draws it as SVG."""

from collections.abc import Mapping
from dataclasses import dataclass

LABEL_WIDTH, LONGEST_BAR, ROW_HEIGHT = 100, 300, 28


@dataclass(frozen=True)
class Bar:
    label: str
    count: int
    top: int
    length: int


def bars_of(counts: Mapping[str, int]) -> list[Bar]:
    most = max([1, *counts.values()])
    return [
        Bar(label, count, row * ROW_HEIGHT, max(round(LONGEST_BAR * count / most), min(count, 1)))
        for row, (label, count) in enumerate(counts.items())
    ]
