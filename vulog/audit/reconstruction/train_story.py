"""One run of a train through every book: its entries, orders, faults and findings."""

from dataclasses import replace
from datetime import date, timedelta

from django.db.models import Q, QuerySet

from vulog import clock
from vulog.audit.scope import Scope
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem

# What a crew should have known of, whether or not the entry names the train. A line's
# `movement.yaml` adds its own: whatever makes a notice or holds track.
HAZARDS = ("fault", "fault-restriction", "speed-restriction", "possession")
# Entries this near to each other belong to one run, midnight or not.
ONE_RUN = timedelta(hours=3)


def days_of(scope: Scope) -> list[date]:
    """The latest days on which the train's number appears; most trains run every day."""
    records = replace(scope, first=None, last=None).records().order_by("-occurred_at")
    times = records.values_list("occurred_at", flat=True)[:500]
    return list(dict.fromkeys(clock.local(time).date() for time in times))[:14]


def story_of(scope: Scope, day: date) -> list[Record]:
    """That day's entries, with those of the same run beyond midnight and every later version."""
    around = replace(scope, first=day - timedelta(days=1), last=day + timedelta(days=1))
    runs: list[list[Record]] = []
    for record in around.records().order_by("occurred_at", "pk"):
        if not runs or record.occurred_at - runs[-1][-1].occurred_at > ONE_RUN:
            runs.append([])
        runs[-1].append(record)
    origins = {
        record.origin_key
        for run in runs
        if any(clock.local(record.occurred_at).date() == day for record in run)
        for record in run
    }
    versions = Record.objects.filter(Q(pk__in=origins) | Q(origin__in=origins))
    return list(versions.with_struck().order_by("occurred_at", "pk"))


def hazards_during(story: list[Record], scope: Scope) -> QuerySet[OpenItem]:
    """Faults and restrictions that were open, on the lines of its entries, while it ran."""
    times = [record.occurred_at for record in story if record.duty and record.kind != Record.VOID]
    if not times:
        return OpenItem.objects.none()
    items = OpenItem.objects.filter(
        Q(closed_at=None) | Q(closed_at__gte=min(times)),
        Q(kind__in=HAZARDS) | Q(notices__isnull=False) | Q(claims__isnull=False),
        line__posts__in={record.post_id for record in story},
        opened_at__lte=max(times),
        post__in=scope.posts,
    )
    return items.select_related("opened_by", "post").order_by("opened_at", "pk").distinct()
