"""When something that an entry calls for falls due. A correction never starts the time afresh."""

from datetime import datetime, timedelta

from django.conf import settings

from vulog import clock
from vulog.ledger.models import Record


def deadline(record: Record, limit: timedelta, *, after: str = "") -> datetime:
    """`after` names the field whose time the limit runs from, in place of the event's."""
    first_written = (record.origin or record).recorded_at
    due_at = start_of(record, after) + limit
    if record.entry.transcription is None:
        return due_at
    # The partner's paper sheets need typing in as well.
    return max(due_at, first_written + timedelta(minutes=settings.TRANSCRIPTION_GRACE_MINUTES))


def start_of(record: Record, after: str) -> datetime:
    if stated := record.values.get(after):
        return datetime.fromisoformat(stated)
    return min(record.occurred_at, clock.minute_of((record.origin or record).recorded_at))
