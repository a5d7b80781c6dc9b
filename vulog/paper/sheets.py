"""What a post keeps in its drawer for an outage: numbered blank sheets, and what is open."""

from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from orders.selectors import live_orders
from orders.staleness import stale_orders
from vulog import clock
from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind
from vulog.logbook.handover import GROUPS, open_matters
from vulog.logbook.state.shifts import may_see, shift_at
from vulog.network.models import Person, Post
from vulog.paper.models import SheetRun
from vulog.printing.long.printout import Printout, weight_of
from vulog.printing.pdf import render_pdf
from vulog.refusals import Invalid, NotAllowed

MAX_SHEETS = 30
ROWS_A_SHEET = 14
_STYLE = ["paper/print.css"]


def issue_sheets(*, author: Person, post: Post, book: str, count: int, key: str) -> SheetRun:
    """A post's sheets share one gapless series, so a number names a sheet whatever its book."""
    if not may_see(author, post):
        raise NotAllowed(_("Lapot csak a saját szolgálati helyére nyomtathat."))
    if book not in dict(SheetRun.BOOKS):
        raise Invalid({"book": _("Ehhez a könyvhöz nincs üres lap.")})
    if not 1 <= count <= MAX_SHEETS:
        raise Invalid({"count": _("Egyszerre 1–%(limit)d lap kérhető.") % {"limit": MAX_SHEETS}})
    attempt = Attempt.of(author, key, "paper-sheets", post.slug, book, count)
    with system_book_locked():
        if earlier := attempt.earlier():
            return SheetRun.objects.get(record=earlier)
        previous = SheetRun.objects.filter(post=post).first()
        first = previous.last + 1 if previous else 1
        run = SheetRun(post=post, book=book, first=first, last=first + count - 1)
        with translation.override("hu"):
            text = f"Üres lapok kiadva: {post}, {run.get_book_display()}, {run}. sz."
        run.record = append(
            post=None,
            book=BookKind.SYSTEM,
            kind="paper-sheets",
            author=author,
            text=text,
            content={"post": post.slug, "book": book, "first": run.first, "last": run.last},
            attempt=attempt,
        )
        run.save()
        return run


def sheets_pdf(run: SheetRun) -> bytes:
    context = {"run": run, "post": run.post, "rows": range(ROWS_A_SHEET)}
    return render_pdf("paper/sheets_print.html", context, paper="A4 landscape", stylesheets=_STYLE)


def open_matters_printout(post: Post) -> Printout:
    """A group with nothing in it takes one row, which says so."""
    rows: list[dict[str, Any]] = [
        {"group": GROUPS[name], "text": text}
        for name, listed in open_matters(post).groups.items()
        for text in listed or [""]
    ]
    live, group = live_orders(post.line_id), "Érvényben lévő rendelkezések"
    rows += [{"group": group, "history": history} for history in live] or [{"group": group}]
    shared = {
        "post": post,
        "shift": shift_at(post),
        "stale": {one.history.order.pk for one in stale_orders(post, live)},
    }
    return Printout(
        title=f"{post}: nyitott tételek",
        file_name=f"{post.slug}-nyitott-{clock.local(clock.now()):%Y%m%d-%H%M}.pdf",
        template="paper/open_matters_print.html",
        weights=[weight_of(len(row.get("text", ""))) for row in rows],
        context_of=lambda part: shared | {"rows": rows[part]},
        stylesheets=_STYLE,
    )
