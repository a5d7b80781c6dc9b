"""A post's own fault book as the paper one is ruled: a row a fault, its restoration beside it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Q
from django.db.models.functions import Coalesce, Length

from faults import duties
from faults.models import FaultRecord
from faults.selectors import fault_items
from vulog import clock
from vulog.ledger.chain import head_of
from vulog.ledger.models import Book, BookKind, Record
from vulog.network.models import Post
from vulog.printing.long.printout import Printout, weight_of

# What a record's number, time and writer add to its text.
HEADING_CHARACTERS = 100


@dataclass(frozen=True)
class Row:
    """`number` is blank where the book has no report of the fault, `fault` where there is none."""

    number: str
    fault: str
    lines: list[Record]

    @property
    def reports(self) -> list[Record]:
        apart = (duties.CALL, duties.RESTORED, duties.LIFTED)
        return [one for one in self.lines if one.duty not in apart]

    @property
    def calls(self) -> list[Record]:
        """With the reports that say who was told."""
        return [one for one in self.lines if one.duty == duties.CALL or "told" in one.values]

    @property
    def restorations(self) -> list[Record]:
        return [one for one in self.lines if one.duty in (duties.RESTORED, duties.LIFTED)]


class _Outline(NamedTuple):
    """A row before its records are read."""

    fault: str
    records: list[int]
    characters: int


def book_rows(post: Post, first: date, last: date) -> list[Row]:
    """The rows with a record in those days and the faults open then, whole, the oldest first."""
    length, _head = head_of(Book.id_of(post, BookKind.FAULT))
    return _rows(_outlines(post, first, last, length))


def _outlines(post: Post, first: date, last: date, length: int) -> list[_Outline]:
    """Of the book's first `length` records."""
    start, end = clock.span_of_days(first, last)
    book = Record.objects.filter(book=Book.id_of(post, BookKind.FAULT), number__lte=length)
    written = book.filter(occurred_at__gte=start, occurred_at__lt=end)
    open_then = Q(opened_at__lt=end) & (Q(closed_at=None) | Q(closed_at__gte=start))
    faults = {
        *fault_items(post).filter(open_then).values_list("ref", flat=True),
        # A file or a lifted restriction may come long after the restoration.
        *FaultRecord.objects.filter(record__in=written).values_list("fault", flat=True),
    }
    # An entry about no fault comes with its other versions, whenever those were written.
    origins = written.filter(fault_link=None).values(first=Coalesce("origin", "pk"))
    versions = Q(fault_link=None) & (Q(pk__in=origins) | Q(origin__in=origins))
    records = book.filter(Q(fault_link__fault__in=faults) | versions).order_by("pk")
    grouped = defaultdict(list)
    for fault, origin, key, characters in records.values_list(
        "fault_link__fault", Coalesce("origin", "pk"), "pk", Length("text")
    ):
        grouped[fault or "", 0 if fault else origin].append((origin, key, characters))
    return [
        _Outline(fault, [one[1] for one in row], sum(one[2] + HEADING_CHARACTERS for one in row))
        for (fault, _origin), row in sorted(grouped.items(), key=lambda item: item[1][0][0])
    ]


def _rows(outlines: list[_Outline]) -> list[Row]:
    records = Record.objects.with_struck().select_related("post", "fault_link__number")
    read = records.in_bulk([key for outline in outlines for key in outline.records])
    rows = [(outline.fault, [read[key] for key in outline.records]) for outline in outlines]
    return [Row(_number_among(held) if fault else "", fault, held) for fault, held in rows]


def _number_among(records: list[Record]) -> str:
    return next((str(one.fault_link.number) for one in records if one.duty == duties.FAULT), "")


def paper_of(post: Post) -> str:
    return "A5" if post.traits.get("fault_book_paper") == "A5" else "A4"


def print_book(post: Post, first: date, last: date) -> bytes:
    return book_printout(post, str(first), str(last)).as_pdf()


def book_printout(post: Post, first: str, last: str) -> Printout:
    """The book as it stands now, whatever is written while its pieces are printed."""
    since, until = date.fromisoformat(first), date.fromisoformat(last)
    book = Book.id_of(post, BookKind.FAULT)
    length, head = head_of(book)
    outlines = _outlines(post, since, until, length)
    shared = {"post": post, "first": since, "last": until, "length": length, "head": head}

    def context_of(part: slice) -> dict[str, Any]:
        rows = _rows(outlines[part])
        later = Record.objects.filter(book=book, number__gt=length)
        struck_later = set(later.values_list("amends", flat=True))
        for record in (one for row in rows for one in row.lines if one.pk in struck_later):
            record.struck = False  # type: ignore[attr-defined]
        return shared | {"rows": rows}

    small = paper_of(post) == "A5"
    return Printout(
        title=f"Hibaelőjegyzési könyv, {since:%Y. %m. %d.} – {until:%Y. %m. %d.}",
        file_name=f"hibaelojegyzesi-konyv-{post.slug}-{first}-{last}.pdf",
        template="faults/print/book.html",
        weights=[weight_of(outline.characters) for outline in outlines],
        context_of=context_of,
        paper="A5 landscape" if small else "A4 landscape",
        stylesheets=["faults/print.css", *(["faults/print-a5.css"] if small else [])],
    )
