"""A train's state is its events applied in the order in which they were first written."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.models import Train

Event = Mapping[str, Any]
Status = Train.Status


def events_in(record: Record) -> list[Event]:
    return list(record.content.get("effects", {}).get("train", []))


def numbers_in(record: Record) -> set[str]:
    return {n for event in events_in(record) for n in (event["number"], event.get("formerly")) if n}


def stored_train(line: str, number: str) -> Train | None:
    return next(iter(_numbered(line, number)), None)


@prepared
def _numbered(line: str, number: str) -> QuerySet[Train]:
    return Train.objects.filter(line=line, number=number)


def follow(line: str, number: str, records: Iterable[Record]) -> Train | None:
    """An unsaved train from the versions in force of its entries."""
    train = None
    for record in sorted(records, key=lambda record: record.origin_key):
        if number in numbers_in(record):
            train = train or Train(line_id=line, number=number, changed_at=record.occurred_at)
            advance(train, record)
    return train


def retrace(line: str, number: str, *, without: Record | None = None) -> Train | None:
    records = Record.objects.standing().filter(
        Q(train=number) | Q(other_train=number), post__line=line, canonical__contains='"train":[{'
    )
    left_out = without.origin_key if without else None
    return follow(line, number, (r for r in records if r.origin_key != left_out))


def advance(train: Train, record: Record) -> None:
    when = record.occurred_at
    for event in events_in(record):
        if train.number not in (event["number"], event.get("formerly")):
            continue
        # A line typed in afterwards, from paper say, must not undo what has happened since.
        outdated = event["backdated"] and train.moved_at is not None and when < train.moved_at
        if outdated and not (event["event"] == "check-in" and train.is_on_line):
            continue
        if event["number"] != train.number:
            _leave_line(train)
        elif event["event"] in ("depart", "pass", "arrive"):
            _move(train, event, record)
        else:
            _tell(train, event, record)
        train.changed_at, train.last = when, record


def _tell(train: Train, event: Event, record: Record) -> None:
    if train.status == Status.GONE:
        train.status = Status.EXPECTED
    match event["event"]:
        case "check-in":
            train.checked_in_at, train.phone = record.occurred_at, event["phone"]
        case "ready":
            train.ready_at = record.occurred_at
        case "grant":
            train.granted_at, train.grant = record.occurred_at, record
        case "refusal":
            train.granted_at = train.grant = None
        case "announce":
            train.announced_at = record.occurred_at
            departure = event.get("departure")
            train.expected_departure = datetime.fromisoformat(departure) if departure else None
        case "withdraw":
            train.announced_at = train.expected_departure = None


def _move(train: Train, event: Event, record: Record) -> None:
    train.place, train.moved_at, train.moved_by = event["place"], record.occurred_at, record
    if event["event"] == "depart":
        train.status, train.destination, train.permit = Status.MOVING, event["to"], record
        train.rescue, train.secured = event["rescue"], False
        # Each departure needs a ready report of its own.
        train.ready_at = None
    elif event["event"] == "arrive":
        train.status, train.destination, train.permit = Status.STANDING, "", None
        train.secured = event["secured"]
        if event["leaves_line"]:
            _leave_line(train)


def _leave_line(train: Train) -> None:
    train.status, train.destination, train.phone = Status.GONE, "", ""
    train.secured = train.rescue = False
    train.permit = train.grant = None
    train.checked_in_at = train.ready_at = train.granted_at = None
    train.announced_at = train.expected_departure = None
