"""Records as rows of a paper book, with all that is marked in the margin."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from vulog import clock
from vulog.database.plain_sql import among, fetch
from vulog.database.prepared import prepared
from vulog.ledger.models import Book, Record
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.watch.models import Expectation, Finding
from vulog.watch.selectors import standings_of

ROWS_ON_DESK = 50


@dataclass(frozen=True)
class BookRow:
    record: Record
    struck_by: Record | None
    # Each partner, with the status of its counter-entry or with "mismatch".
    standings: list[tuple[Post, str]]

    @property
    def confirmed_by(self) -> list[Post]:
        return self._partners(Expectation.Status.MET)

    @property
    def awaited_from(self) -> list[Post]:
        return self._partners(Expectation.Status.OWED)

    @property
    def disputed_by(self) -> list[Post]:
        return self._partners(Finding.Kind.MISMATCH)

    @property
    def day(self) -> date:
        return clock.local(self.record.recorded_at).date()

    @property
    def version(self) -> str:
        """Records never change, so this covers all that can differ in how the row reads."""
        struck_by = self.struck_by.hash if self.struck_by else ""
        marks = [(post.name, standing) for post, standing in self.standings]
        return f"{self.record.hash} {struck_by} {marks}"

    @property
    def is_in_force(self) -> bool:
        return self.struck_by is None and self.record.kind in (Record.ENTRY, Record.CORRECTION)

    def _partners(self, standing: str) -> list[Post]:
        return [post for post, its in self.standings if its == standing]


def lengths_of(post: Post) -> tuple[int | None, ...]:
    """Of the books that the desk shows."""
    length = "(SELECT max(number) FROM ledger_record WHERE book_id = %s)"
    return fetch(f"SELECT {length}, {length}", *Book.ids_of([post.slug]))[0]


def latest_records(post: Post) -> list[Record]:
    """The end of the traffic log, with what went into the fault book alone in between."""
    records = [record for book in Book.ids_of([post.slug]) for record in _end_of(book)]
    return sorted(records, key=lambda record: record.pk)[-ROWS_ON_DESK:]


def records_between(post: Post, books: Sequence[str], first: date, last: date) -> QuerySet[Record]:
    """By the day of the event."""
    start, end = clock.span_of_days(first, last)
    ids = [Book.id_of(post, kind) for kind in books]
    return Record.objects.filter(book__in=ids, occurred_at__gte=start, occurred_at__lt=end)


def rows_of(records: Sequence[Record], atlas: Atlas) -> list[BookRow]:
    amendments = Record.objects.filter(amends__in=among([record.pk for record in records]))
    return marked(records, amendments, standings_of(records), atlas)


def marked(
    records: Sequence[Record],
    later: Iterable[Record],
    standings: Mapping[tuple[int, str], str],
    atlas: Atlas,
) -> list[BookRow]:
    struck_by = {record.amends_id: record for record in later}
    partners: dict[int, list[tuple[Post, str]]] = defaultdict(list)
    for (source, post), standing in standings.items():
        partners[source].append((atlas.posts[post], standing))
    return [BookRow(r, struck_by.get(r.pk), partners[r.origin_key]) for r in records]


@prepared
def _end_of(book: str) -> QuerySet[Record]:
    last = Record.objects.filter(book=book).order_by("-number")[:ROWS_ON_DESK]
    return Record.objects.filter(pk__in=last.values("pk")).without_copies()
