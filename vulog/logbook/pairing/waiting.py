"""Entries that wait for an answer. They pair by duty, subject and nearness in time."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.matching import evened, unordered
from vulog.logbook.pairing.partners import Side, window_of
from vulog.network.models import Post
from vulog.rulebook.models import Duty
from vulog.watch.models import Expectation

Status = Expectation.Status
COUNTER_ENTRY = Expectation.Kind.COUNTER_ENTRY


def subject_of(duty: Duty, values: Mapping[str, Any]) -> str:
    """A short digest of the duty and of what it is about, which an index can hold."""
    about = json.dumps([duty.slug, *(unordered(evened(values.get(name))) for name in duty.subject)])
    return hashlib.sha256(about.encode()).hexdigest()[:24]


def answerable(
    post: Post, duty: Duty, values: Mapping[str, Any], event_at: datetime, sides: Sequence[Side]
) -> list[Expectation]:
    """What such an entry of this post could answer, the nearest in time first."""
    window = window_of(sides)
    rows = _unmet(post, subject_of(duty, values), event_at - window, event_at + window)
    # What was never owed pairs only with the same moment's entry, not with the train's next run.
    near = [
        row
        for row in rows
        if row.status != Status.EXCUSED or abs(row.event_at - event_at) <= row.due_at - row.event_at
    ]
    return sorted(near, key=lambda row: (abs(row.event_at - event_at), row.pk))


def is_owed(post: Post, duty: Duty) -> bool:
    """Whether any entry of the duty waits in the post's inbox."""
    inbox = Expectation.objects.filter(line=post.line_id, kind=COUNTER_ENTRY, status=Status.OWED)
    return bool(duty.counter_rules) and inbox.filter(duty=duty.slug, post=post).exists()


def links_of(record: Record) -> list[Expectation]:
    """The pairs that the entry is in, on either side, and what it still waits for."""
    mine = Q(source=record.origin_key) | Q(met_by=record.origin_key)
    rows = Expectation.objects.filter(mine, kind=COUNTER_ENTRY).exclude(status=Status.DROPPED)
    return list(rows.order_by("pk"))


def partner_entry(pair: Expectation, record: Record) -> Record | None:
    """The other half of a pair, in its newest version."""
    if pair.source_id != record.origin_key:
        return pair.cause
    return pair.met_by.latest() if pair.met_by else None


@prepared
def _unmet(post: Post, subject: str, first: datetime, last: datetime) -> QuerySet[Expectation]:
    near = Expectation.objects.filter(subject=subject, event_at__gte=first, event_at__lte=last)
    unmet = near.filter(post=post, status__in=[Status.OWED, Status.WAIVED, Status.EXCUSED])
    return unmet.select_related("cause")
