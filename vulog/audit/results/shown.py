"""A record as the workspace shows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from django.urls import reverse
from django.utils.safestring import SafeString

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.results.highlighting import highlighted
from vulog.audit.results.remarks import KIND_TITLES, kind_of, remarks_on
from vulog.clock.typed_times import in_full
from vulog.ledger.models import BookKind, Record


@dataclass(frozen=True)
class ShownRecord:
    record: Record
    place: str
    book: str
    title: str
    day: str
    when: str
    text: SafeString
    excerpt: SafeString | None
    struck: bool
    remarks: list[str]

    @property
    def url(self) -> str:
        return f"{_url_of_book(self.record.book_id)}{self.record.number}/"


def show(record: Record, territory: Territory, terms: Sequence[str] = ()) -> ShownRecord:
    """`record` comes from `with_struck()`, or is known to be in force."""
    by_duty = record.kind not in KIND_TITLES and record.duty
    text, excerpt = highlighted(record.text, terms)
    return ShownRecord(
        record=record,
        place=territory.posts[record.post_id].name if record.post_id else "",
        book=str(BookKind(record.book_id.rpartition(".")[2]).label),
        title=str(record.written_as if by_duty else KIND_TITLES.get(kind_of(record.body), "")),
        day=str(clock.local(record.occurred_at).date()),
        when=in_full(record.occurred_at),
        text=text,
        excerpt=excerpt,
        struck=getattr(record, "struck", False),
        remarks=remarks_on(record.body),
    )


@cache
def _url_of_book(book: str) -> str:
    return reverse("audit:record", args=[book, 0]).removesuffix("0/")
