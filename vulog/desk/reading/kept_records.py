"""Records never change, so a process keeps those that its desks show and reads only new ones."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Model, QuerySet

from vulog.database.plain_sql import fetch, one_of
from vulog.database.prepared import prepared
from vulog.ledger.models import Book, Record

ROWS_ON_DESK = 50

# A book's length, and the hash of its last record.
Head = tuple[int, str]
EMPTY: Head = (0, "")


class Latest(NamedTuple):
    """The end of a post's traffic log, with what went into the fault book alone in between."""

    records: list[Record]
    # The key of each one's first version.
    sources: list[int]


class KeptRecords:
    """Of one line. A record is let go when a whole reading has not asked for it."""

    def __init__(self) -> None:
        self._now: dict[int, Record] = {}
        self._before: dict[int, Record] = {}
        self._ends: dict[str, _End] = {}
        # By post.
        self.latest: dict[str, Latest] = {}

    def attach(self, rows: Sequence[Model], link: str) -> None:
        """As `prefetch_related_objects`, for a foreign key to a record."""
        linked = [(row, key) for row in rows if (key := getattr(row, f"{link}_id"))]
        if not linked:
            return
        wanted = {key for _row, key in linked} - self._now.keys()
        self._now |= {key: self._before[key] for key in wanted & self._before.keys()}
        if missing := sorted(wanted - self._now.keys()):
            self._now |= {record.pk: record for record in _with_keys(missing)}
        for row, key in linked:
            row._state.fields_cache[link] = self._now[key]

    def follow(self, post: str) -> None:
        """From now on `latest` has the post."""
        books = Book.ids_of([post])
        self._ends |= {book: _End(book) for book in books}
        for book, head in _heads_of(books).items():
            self._ends[book].grow_to(head)
        self._merge(post)

    def catch_up(self) -> bool:
        """False if a book does not go on from what is kept, as after a restore."""
        self._now, self._before = {}, self._now
        for book, head in _heads_of(list(self._ends)).items():
            if (end := self._ends[book]).head != head:
                if not end.grow_to(head):
                    return False
                self._merge(book.rpartition(".")[0])
        return True

    def _merge(self, post: str) -> None:
        records = [one for book in Book.ids_of([post]) for one in self._ends[book].records]
        records = sorted(records, key=lambda record: record.pk)[-ROWS_ON_DESK:]
        self.latest[post] = Latest(records, [record.origin_key for record in records])


class _End:
    """The last records of one book, without those that repeat the post's other book."""

    def __init__(self, book: str) -> None:
        self._book, self.head = book, EMPTY
        self.records: list[Record] = []

    def grow_to(self, head: Head) -> bool:
        (had, last_hash), (length, _hash) = self.head, head
        if length <= had:
            return head == self.head
        out_of_sight = length - ROWS_ON_DESK
        if had and had >= out_of_sight:
            new = _between(self._book, had, length)
            if new[0].body["previous"] != last_hash:
                return False
            kept = [one for one in self.records if one.number > out_of_sight]
            self.records = kept + [one for one in new if not one.is_copy]
        elif had:
            return False
        else:
            self.records = _originals_between(self._book, out_of_sight, length)
        self.head = head
        return True


def _heads_of(books: Sequence[str]) -> dict[str, Head]:
    listed, ids = one_of(books)
    last = "FROM ledger_record WHERE book_id = book.id ORDER BY number DESC LIMIT 1"
    sql = f"SELECT id, (SELECT number {last}), (SELECT hash {last}) FROM ledger_book book"
    found = fetch(f"{sql} WHERE id {listed}", ids) if books else []
    return {book: (length, digest) if length else EMPTY for book, length, digest in found}


def _numbered(book: str, after: int, last: int) -> QuerySet[Record]:
    return Record.objects.filter(book=book, number__gt=after, number__lte=last).order_by("number")


_between = prepared(_numbered)


@prepared
def _originals_between(book: str, after: int, last: int) -> QuerySet[Record]:
    return Record.objects.without_copies() & _numbered(book, after, last)


@prepared
def _with_keys(keys: list[int]) -> QuerySet[Record]:
    return Record.objects.filter(pk__in=keys)
