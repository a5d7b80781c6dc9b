"""A post's own fault book as the paper one is ruled: a row a fault, its restoration beside it."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Q

from faults import lines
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
        apart = (lines.CALL, lines.RESTORED, lines.LIFTED)
        return [line for line in self.lines if line.duty not in apart]

    @property
    def calls(self) -> list[Record]:
        """With the reports that say who was told."""
        return [line for line in self.lines if line.duty == lines.CALL or "told" in line.values]

    @property
    def restorations(self) -> list[Record]:
        return [line for line in self.lines if line.duty in (lines.RESTORED, lines.LIFTED)]


def book_rows(post: Post, first: date, last: date) -> list[Row]:
    """The rows with a line in those days and the faults open then, each whole, the oldest first."""
    start, end = clock.span_of_days(first, last)
    book = Record.objects.with_struck().filter(book=Book.id_of(post, BookKind.FAULT))
    written = book.filter(occurred_at__gte=start, occurred_at__lt=end)
    later = {line.content["item"] for line in written if "item" in line.content}
    open_then = Q(opened_at__lt=end) & (Q(closed_at=None) | Q(closed_at__gte=start))
    # A file or a lifted restriction may come long after the restoration.
    items = fault_items(post).filter(open_then | Q(ref__in=later) | Q(closed_ref__in=later))
    opened = {i.ref: (i.opened_by.origin or i.opened_by).recorded_at for i in items}
    records = book.filter(recorded_at__gte=min([start, *opened.values()]))
    groups = lines.by_fault(records.select_related("origin").order_by("pk"))
    apart: dict[int, list[Record]] = {}
    for line in groups.pop("", []):
        apart.setdefault(line.origin_key, []).append(line)
    shown = [
        (ref, group)
        for ref, group in [*groups.items(), *(("", versions) for versions in apart.values())]
        if ref in opened or any(start <= line.occurred_at < end for line in group)
    ]
    reports = [line for _ref, group in shown for line in group if line.duty == lines.FAULT]
    numbers = lines.numbers_of(reports)
    return [
        Row(
            next((numbers[one.origin_key] for one in group if one.duty == lines.FAULT), ""),
            ref,
            group,
        )
        for ref, group in sorted(shown, key=lambda pair: pair[1][0].origin_key)
    ]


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
