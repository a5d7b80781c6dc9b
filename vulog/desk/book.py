"""Records as rows of a paper book, with all that is marked in the margin."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from vulog import clock
from vulog.database.plain_sql import among
from vulog.ledger.models import Book, Record
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.watch.models import Expectation, Finding
from vulog.watch.selectors import standings_of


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
    def is_in_force(self) -> bool:
        return self.struck_by is None and self.record.kind in (Record.ENTRY, Record.CORRECTION)

    def _partners(self, standing: str) -> list[Post]:
        return [post for post, its in self.standings if its == standing]


def records_between(post: Post, books: Sequence[str], first: date, last: date) -> QuerySet[Record]:
    """By the day of the event."""
    start, end = clock.span_of_days(first, last)
    ids = [Book.id_of(post, kind) for kind in books]
    return Record.objects.filter(book__in=ids, occurred_at__gte=start, occurred_at__lt=end)


def rows_of(records: Sequence[Record], atlas: Atlas) -> list[BookRow]:
    amendments = Record.objects.filter(amends__in=among([record.pk for record in records]))
    struck_by = {record.amends_id: record for record in amendments}
    partners: dict[int, list[tuple[Post, str]]] = defaultdict(list)
    for (source, post), standing in standings_of(records).items():
        partners[source].append((atlas.posts[post], standing))
    return [BookRow(r, struck_by.get(r.pk), partners[r.origin_key]) for r in records]
