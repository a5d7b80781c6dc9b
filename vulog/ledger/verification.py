"""Checks a live book: its chain, and that the query columns still say what was hashed."""

from collections import defaultdict
from dataclasses import dataclass

from vulog.database.plain_sql import among
from vulog.ledger import canonical
from vulog.ledger.chain import columns_of
from vulog.ledger.entry import marks_of
from vulog.ledger.models import Book, Record, RecordMark
from vulog.network.models import Person


@dataclass(frozen=True)
class Verdict:
    """The sound part of the book, and what is wrong with the record after it, if anything."""

    book: str
    length: int
    head: str
    fault: str = ""


def verify_book(book: Book, first: int = 1, last: int | None = None) -> Verdict:
    """The records before `first` are taken on trust."""
    length, head = first - 1, canonical.NO_PREVIOUS
    if length:
        head = book.records.filter(number=length).values_list("hash", flat=True).first() or head
    records = book.records.filter(number__lte=last) if last else book.records.all()
    usernames = dict(Person.objects.values_list("pk", "username"))
    while batch := list(records.filter(number__gt=length).order_by("number")[:2000]):
        marks = _marks_on(batch)
        for record in batch:
            fault = _fault_in(record, length + 1, head, marks[record.pk])
            if fault := fault or _stray_link(record, usernames):
                return Verdict(book.id, length, head, f"{book.id}/{length + 1}: {fault}")
            length, head = record.number, record.hash
    if last and length < last:
        return Verdict(book.id, length, head, f"{book.id}/{length + 1}: the record is missing")
    return Verdict(book.id, length, head)


def _marks_on(records: list[Record]) -> dict[int, set[str]]:
    marks, stored = defaultdict(set), RecordMark.objects.values_list("record", "mark")
    for record, mark in stored.filter(record__in=among([record.pk for record in records])):
        marks[record].add(mark)
    return marks


def _fault_in(record: Record, number: int, previous: str, marks: set[str]) -> str:
    if record.number != number:
        return "the record is missing"
    if canonical.digest(record.canonical) != record.hash:
        return "the record does not match its hash"
    try:
        if record.body["previous"] != previous:
            return "the record does not follow the one before it"
        if marks != marks_of(record.body):
            return "its marks differ from what was hashed"
        columns = columns_of(record.body)
    except (ValueError, KeyError, TypeError):
        return "the record is not in a known format"
    changed = [name for name, value in columns.items() if getattr(record, name) != value]
    return f"column {changed[0]} differs from what was hashed" if changed else ""


def _stray_link(record: Record, usernames: dict[int, str]) -> str:
    """A changed link would strike an entry through, or move it to another post or person."""
    body = record.body
    if record.post_id != (body["book"].rpartition(".")[0] or None):
        return "column post_id differs from what was hashed"
    if record.author_id and record.author_id not in usernames:
        usernames[record.author_id] = record.author.username if record.author else ""
    if usernames.get(record.author_id or 0) != (body["author"] or {}).get("username"):
        return "column author_id differs from what was hashed"
    for link in ("amends", "origin"):
        linked = getattr(record, link)
        if (linked and linked.ref) != (body[link] and f"{body['book']}/{body[link]}"):
            return f"column {link}_id differs from what was hashed"
    return ""
