"""How far the books are witnessed, by what the witnesses have told this server."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import OuterRef, Subquery

from vulog import clock
from vulog.ledger.checkpoints import heads_of
from vulog.ledger.models import Book, Record
from vulog.witness.models import Sighting, Witness

SILENT_AFTER = timedelta(minutes=10)


@dataclass(frozen=True)
class BookCoverage:
    book: Book
    length: int
    witnessed: int
    # A witness has signed a head that the book no longer has.
    differs: bool

    @property
    def behind(self) -> int:
        return max(0, self.length - self.witnessed)


@dataclass(frozen=True)
class Coverage:
    witnesses: list[Witness]
    # Those in use, the worst first.
    books: list[BookCoverage]

    @property
    def alarm(self) -> bool:
        return any(one.alarm for one in self.witnesses) or any(one.differs for one in self.books)

    @property
    def silent(self) -> list[Witness]:
        return [one for one in self.witnesses if clock.now() - one.heard_at > SILENT_AFTER]


def coverage_of(books: Sequence[str]) -> Coverage:
    """A witness counts until its token is revoked."""
    at_length = Record.objects.filter(book=OuterRef("book"), number=OuterRef("length"))
    sightings = list(
        Sighting.objects.filter(book__in=books, witness__token__revoked_by=None)
        .annotate(found=Subquery(at_length.values("hash")))
        .select_related("witness__token__person")
    )
    witnessed: dict[str, int] = {}
    for one in sightings:
        witnessed[one.book_id] = max(one.length, witnessed.get(one.book_id, 0))
    differing = {one.book_id for one in sightings if one.found != one.head}
    lengths = {
        book: length
        for book, (length, _head) in heads_of(books).items()
        if length or book in witnessed
    }
    covered = [
        BookCoverage(book, lengths[book.id], witnessed.get(book.id, 0), book.id in differing)
        for book in Book.objects.filter(pk__in=lengths).select_related("post")
    ]
    return Coverage(
        witnesses=sorted({one.witness for one in sightings}, key=lambda one: one.key),
        books=sorted(covered, key=lambda one: (not one.differs, bool(one.witnessed), one.book.id)),
    )
