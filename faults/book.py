"""A post's own fault book as the paper one is ruled: a row a fault, its restoration beside it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet
from django.db.models.functions import Coalesce

from faults import duties
from faults.models import FaultRecord, records_about
from faults.selectors import fault_items
from vulog import clock
from vulog.ledger.chain import head_of
from vulog.ledger.models import Book, BookKind, Record
from vulog.network.models import Post
from vulog.printing.pdf import Paper, render_pdf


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


def book_rows(post: Post, first: date, last: date) -> list[Row]:
    """The rows with a record in those days and the faults open then, whole, the oldest first."""
    start, end = clock.span_of_days(first, last)
    book = Book.id_of(post, BookKind.FAULT)
    written = Record.objects.filter(book=book, occurred_at__gte=start, occurred_at__lt=end)
    open_then = Q(opened_at__lt=end) & (Q(closed_at=None) | Q(closed_at__gte=start))
    faults = {
        *fault_items(post).filter(open_then).values_list("ref", flat=True),
        # A file or a lifted restriction may come long after the restoration.
        *FaultRecord.objects.filter(record__in=written).values_list("fault", flat=True),
    }
    of_fault, of_entry = defaultdict(list), defaultdict(list)
    for record in records_about(faults):
        if record.book_id == book:
            of_fault[record.fault_link.fault_id].append(record)
    for record in _about_no_fault(written):
        of_entry[record.origin_key].append(record)
    rows = [Row(_number_among(records), ref, records) for ref, records in of_fault.items()]
    rows += [Row("", "", versions) for versions in of_entry.values()]
    return sorted(rows, key=lambda row: row.lines[0].origin_key)


def _about_no_fault(written: QuerySet[Record]) -> QuerySet[Record]:
    """With their other versions, whenever those were written."""
    origins = written.filter(fault_link=None).values(first=Coalesce("origin", "pk"))
    versions = Record.objects.with_struck().filter(Q(pk__in=origins) | Q(origin__in=origins))
    return versions.filter(fault_link=None).order_by("pk")


def _number_among(records: list[Record]) -> str:
    return next((str(one.fault_link.number) for one in records if one.duty == duties.FAULT), "")


def paper_of(post: Post) -> str:
    return "A5" if post.traits.get("fault_book_paper") == "A5" else "A4"


def print_book(post: Post, first: date, last: date) -> bytes:
    small = paper_of(post) == "A5"
    paper: Paper = "A5 landscape" if small else "A4 landscape"
    length, head = head_of(Book.id_of(post, BookKind.FAULT))
    context = {
        "post": post,
        "first": first,
        "last": last,
        "rows": book_rows(post, first, last),
        "length": length,
        "head": head,
    }
    sheets = ["faults/print.css", *(["faults/print-a5.css"] if small else [])]
    return render_pdf("faults/print/book.html", context, paper=paper, stylesheets=sheets)
