"""A train's state is its events applied in the order in which they happened."""

from collections.abc import Iterable
from datetime import datetime

from django.db.models import QuerySet

from vulog import clock
from vulog.database.prepared import prepared
from vulog.ledger.entry import TrainEvent
from vulog.ledger.models import Record
from vulog.logbook.models import Train, TrainEntry

Status = Train.Status


def stored_train(line: str, number: str) -> Train | None:
    return next(iter(_numbered(line, number)), None)


@prepared
def _numbered(line: str, number: str) -> QuerySet[Train]:
    return Train.objects.filter(line=line, number=number)


def follow(line: str, number: str, records: Iterable[Record]) -> Train | None:
    """An unsaved train from the versions in force of its entries, given in order."""
    train = None
    for record in records:
        if number in record.entry.effects.train_numbers:
            train = train or Train(line_id=line, number=number, changed_at=record.occurred_at)
            advance(train, record)
    return train


def retrace(
    line: str, number: str, *, at: tuple[datetime, int] | None = None, without: Record | None = None
) -> Train | None:
    rows = TrainEntry.objects.filter(line=line, number=number).select_related("record")
    left_out = without.origin_key if without else None
    placed = sorted(((row.at, row.record.origin_key), row.record) for row in rows)
    wanted = (r for place, r in placed if r.origin_key != left_out and (not at or place < at))
    return follow(line, number, wanted)


def note(line: str, number: str, record: Record) -> bool:
    """Places the entry among the train's others. Returns whether it is the last of them."""
    entries = TrainEntry.objects.filter(line=line, number=number)
    latest = entries.order_by("-at").values_list("at", flat=True).first() or record.occurred_at
    # What is logged as it happens comes last, even if the server's clock has stepped back.
    as_it_happened = record.occurred_at >= clock.minute_of(record.recorded_at)
    at = max(record.occurred_at, latest) if as_it_happened else record.occurred_at
    TrainEntry.objects.create(line_id=line, number=number, record=record, at=at)
    return at >= latest


def advance(train: Train, record: Record) -> None:
    for event in record.entry.effects.train:
        if train.number not in (event.number, event.formerly):
            continue
        if event.number != train.number:
            _leave_line(train)
        elif event.event in ("depart", "pass", "arrive"):
            _move(train, event, record)
        else:
            _tell(train, event, record)
        train.changed_at, train.last = record.occurred_at, record


def _tell(train: Train, event: TrainEvent, record: Record) -> None:
    if train.status == Status.GONE:
        train.status = Status.EXPECTED
    match event.event:
        case "check-in":
            train.checked_in_at, train.phone = record.occurred_at, event.phone
        case "ready":
            train.ready_at = record.occurred_at
        case "grant":
            train.granted_at, train.grant = record.occurred_at, record
        case "refusal":
            train.granted_at = train.grant = None
        case "announce":
            train.announced_at = record.occurred_at
            train.expected_departure = event.departure
        case "withdraw":
            train.announced_at = train.expected_departure = None


def _move(train: Train, event: TrainEvent, record: Record) -> None:
    train.place, train.moved_at, train.moved_by = event.place, record.occurred_at, record
    if event.event == "depart":
        train.status, train.destination, train.permit = Status.MOVING, event.to, record
        train.rescue, train.secured = event.rescue, False
        # Each departure needs a ready report of its own.
        train.ready_at = None
    elif event.event == "arrive":
        train.status, train.destination, train.permit = Status.STANDING, "", None
        train.secured = event.secured
        if event.leaves_line:
            _leave_line(train)


def _leave_line(train: Train) -> None:
    train.status, train.destination, train.phone = Status.GONE, "", ""
    train.secured = train.rescue = False
    train.permit = train.grant = None
    train.checked_in_at = train.ready_at = train.granted_at = None
    train.announced_at = train.expected_departure = None
