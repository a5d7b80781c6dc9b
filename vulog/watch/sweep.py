"""Turns passed deadlines into findings. It reads only what is due, and may run twice at once."""

from datetime import datetime

from django.db.models import QuerySet

from vulog import clock
from vulog.network.locking import line_locked
from vulog.watch.expectations import flag
from vulog.watch.models import Expectation, Heartbeat

# Dispatchers wait for the line's lock, so a backlog is worked off in short turns.
BATCH = 20


def sweep() -> int:
    """Returns how many findings it raised."""
    now, raised = clock.now(), 0
    while first := _due(now).order_by("due_at").values_list("line", flat=True).first():
        with line_locked(first):
            # Read again under the lock: an entry or another sweep may have come in between.
            batch = _due(now).filter(line=first).select_related("post", "partner", "cause__post")
            for expectation in batch.order_by("due_at")[:BATCH]:
                flag(expectation)
                raised += 1
    if not Heartbeat.objects.update(swept_at=now):
        Heartbeat.objects.bulk_create([Heartbeat(pk=1, swept_at=now)], ignore_conflicts=True)
    return raised


def _due(now: datetime) -> QuerySet[Expectation]:
    return Expectation.objects.filter(status=Expectation.Status.OWED, flagged=False, due_at__lt=now)
