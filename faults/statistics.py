"""Open faults by age, assets that fail repeatedly, and time to repair."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from statistics import median

from django.utils.translation import gettext_lazy as _

from faults.models import Fault, equipment_in, label_of
from faults.selectors import fault_items, open_faults
from vulog import clock
from vulog.logbook.models import OpenItem
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.text.hungarian import squeeze

# Each band begins where its label says, and ends just before the next.
BANDS = {
    timedelta(0): _("2 órán belül"),
    timedelta(hours=2): _("2–12 óra"),
    timedelta(hours=12): _("12–24 óra"),
    timedelta(days=1): _("1–7 nap"),
    timedelta(days=7): _("7–30 nap"),
    timedelta(days=30): _("30 naptól"),
}


@dataclass(frozen=True)
class Repeater:
    name: str
    faults: int
    still_open: int
    last_at: datetime
    last_ref: str


@dataclass(frozen=True)
class Repairs:
    kind: str
    count: int
    median: timedelta
    longest: timedelta


@dataclass(frozen=True)
class Statistics:
    """`open` and `ages` are of this moment. The rest is of the faults noticed in the period."""

    open: list[Fault]
    ages: dict[str, int]
    noticed: int
    repeaters: list[Repeater]
    repairs: Repairs | None
    repairs_by_kind: list[Repairs]
    repair_times: dict[str, int]


def statistics_of(post: Post, first: date, last: date) -> Statistics:
    start, end = clock.span_of_days(first, last)
    items = list(fault_items(post).filter(opened_at__gte=start, opened_at__lt=end))
    by_kind = defaultdict(list)
    for item in items:
        if item.closed_at:
            by_kind[label_of(item.opened_by, "kind")].append(item.closed_at - item.opened_at)
    took = [duration for durations in by_kind.values() for duration in durations]
    standing = open_faults(post)
    return Statistics(
        open=standing,
        ages=_banded(fault.duration for fault in standing),
        noticed=len(items),
        repeaters=_repeaters(post, items),
        repairs=_repairs("", took) if took else None,
        repairs_by_kind=sorted(
            (_repairs(*pair) for pair in by_kind.items()), key=lambda one: (-one.count, one.kind)
        ),
        repair_times=_banded(took),
    )


def _banded(durations: Iterable[timedelta]) -> dict[str, int]:
    starts = list(BANDS)
    counts = [0] * len(starts)
    for duration in durations:
        counts[max(bisect_right(starts, duration) - 1, 0)] += 1
    return dict(zip(map(str, BANDS.values()), counts, strict=True))


def _repairs(kind: str, durations: list[timedelta]) -> Repairs:
    middle = timedelta(seconds=median(duration.total_seconds() for duration in durations))
    return Repairs(kind, len(durations), middle, max(durations))


def _repeaters(post: Post, items: list[OpenItem]) -> list[Repeater]:
    """Described equipment is the same if its place is, and its name but for case and accents."""
    atlas, groups = catalog_of(post.line).atlas, defaultdict(list)
    for item in items:
        described = (squeeze(item.values.get("equipment", "")), item.values.get("place"))
        groups[item.values.get("asset") or described].append(item)
    repeaters = [
        Repeater(
            name=equipment_in(group[-1].values, atlas),
            faults=len(group),
            still_open=sum(item.closed_at is None for item in group),
            last_at=group[-1].opened_at,
            last_ref=group[-1].ref,
        )
        for group in groups.values()
        if len(group) > 1
    ]
    return sorted(repeaters, key=lambda one: (-one.faults, one.name))
