"""Records as lines of a paper book, with all that is marked in the margin."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from vulog import clock
from vulog.ledger.models import Book, BookKind, Record
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.plain_sql import among
from vulog.watch.models import Expectation, Finding

LINES_ON_DESK = 50


@dataclass(frozen=True)
class BookLine:
    record: Record
    struck_by: Record | None
    # The partners who have logged it too, those who still must, and those who logged it otherwise.
    confirmed_by: list[Post]
    awaited_from: list[Post]
    disputed_by: list[Post]

    @property
    def day(self) -> date:
        return clock.local(self.record.recorded_at).date()

    @property
    def version(self) -> str:
        """Records never change, so this covers all that can differ in how the line reads."""
        struck_by = self.struck_by.hash if self.struck_by else ""
        marks = (self.confirmed_by, self.awaited_from, self.disputed_by)
        return f"{self.record.hash} {struck_by} {[[post.name for post in one] for one in marks]}"

    @property
    def is_in_force(self) -> bool:
        return self.struck_by is None and self.record.kind in (Record.ENTRY, Record.CORRECTION)


def latest_lines(post: Post, atlas: Atlas) -> list[BookLine]:
    """The end of the traffic log, with what went into the fault book alone in between."""
    traffic, faults = (
        list(Record.objects.filter(book=Book.id_of(post, kind)).order_by("-number")[:LINES_ON_DESK])
        for kind in (BookKind.TRAFFIC, BookKind.FAULT)
    )
    records = [record for record in traffic + faults if "copy_of" not in record.content]
    return lines_of(sorted(records, key=lambda record: record.pk)[-LINES_ON_DESK:], atlas)


def records_between(post: Post, books: Sequence[str], first: date, last: date) -> QuerySet[Record]:
    """By the day of the event."""
    start, end = clock.span_of_days(first, last)
    ids = [Book.id_of(post, kind) for kind in books]
    return Record.objects.filter(book__in=ids, occurred_at__gte=start, occurred_at__lt=end)


def lines_of(records: Sequence[Record], atlas: Atlas) -> list[BookLine]:
    amendments = Record.objects.filter(amends__in=among([record.pk for record in records]))
    struck_by = {amendment.amends_id: amendment for amendment in amendments}
    partners: dict[tuple[int, str], list[Post]] = defaultdict(list)
    for (source, post), standing in _standings(records).items():
        partners[source, standing].append(atlas.posts[post])
    return [
        BookLine(
            record,
            struck_by.get(record.pk),
            confirmed_by=partners[record.origin_key, Expectation.Status.MET],
            awaited_from=partners[record.origin_key, Expectation.Status.OWED],
            disputed_by=partners[record.origin_key, Finding.Kind.MISMATCH],
        )
        for record in records
    ]


def _standings(records: Sequence[Record]) -> dict[tuple[int, str], str]:
    """By entry and partner: the counter-entry's status, unless the two entries disagree."""
    sources = among([record.origin_key for record in records])
    pairs = Expectation.objects.filter(source__in=sources).values_list(
        "source", "post", "kind", "status"
    )
    findings = Finding.objects.filter(source__in=sources).values_list(
        "source", "partner", "kind", "closed_at"
    )
    return {
        (source, post): status
        for source, post, kind, status in pairs
        if kind == Expectation.Kind.COUNTER_ENTRY
    } | {
        (source, partner): kind
        for source, partner, kind, closed_at in findings
        if kind == Finding.Kind.MISMATCH and not closed_at
    }
