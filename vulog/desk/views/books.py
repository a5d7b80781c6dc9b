"""The books beyond the desk: a whole day, one record with its history, the train graph."""

from datetime import timedelta
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation

from vulog import clock
from vulog.desk.access import record_at
from vulog.desk.book import records_between, rows_of
from vulog.desk.forms import DayForm, today
from vulog.desk.pictures.graph import Graph
from vulog.desk.pictures.window import WindowForm
from vulog.desk.registers import stated_in
from vulog.ledger.models import BookKind, Record
from vulog.logbook.access import readable_post
from vulog.logbook.handover import GROUPS
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.train_register.sheets import shifts_on

ROWS_A_PAGE = 500
BOOKS = (BookKind.TRAFFIC, BookKind.FAULT, BookKind.FINDING)
INCIDENT = "incident"


def day(request: HttpRequest, post: str) -> HttpResponse:
    here, context = readable_post(request, post), chosen_day(request)
    book = next((kind for kind in BOOKS if kind == request.GET.get("book")), BookKind.TRAFFIC)
    records = records_between(here, [book], context["day"], context["day"])
    # By key, which runs as the numbers do: ordering by number would read the whole book's index.
    page = Paginator(records.order_by("pk"), ROWS_A_PAGE).get_page(request.GET.get("page"))
    rows = rows_of(list(page), catalog_of(here.line).atlas)
    context |= {"post": here, "book": book, "page": page, "rows": rows}
    context["shifts"] = [] if page.has_next() else shifts_on(here, context["day"])
    return render(request, "desk/day.html", context)


def graph(request: HttpRequest, post: str) -> HttpResponse:
    here, form = readable_post(request, post), WindowForm(request.GET)
    window = form.window
    context = {
        "post": here,
        "books": BOOKS,
        "form": form,
        "window": window,
        "day": window.day or clock.local(window.middle or clock.now()).date(),
        "graph": Graph(catalog_of(here.line), window),
    }
    return render(request, "desk/graph.html", context)


def one_record(request: HttpRequest, post: str, book: str, number: int) -> HttpResponse:
    here = readable_post(request, post)
    record = record_at(here, book, number)
    annex = record.entry.annex
    context = _about(here, record) | {
        "signers": annex.signed_by,
        "matters": [(GROUPS[key], annex.open[key]) for key in GROUPS if key in annex.open],
        "has_sheet": record.duty == INCIDENT and record.kind != Record.VOID,
    }
    return render(request, "desk/record.html", context)


def incident_sheet(request: HttpRequest, post: str, book: str, number: int) -> HttpResponse:
    here = readable_post(request, post)
    record = record_at(here, book, number)
    if record.duty != INCIDENT or record.kind == Record.VOID:
        raise Http404
    with translation.override("hu"):
        context = _about(here, record)
    return render(request, "desk/incident_sheet.html", context)


def chosen_day(request: HttpRequest) -> dict[str, Any]:
    form = DayForm({"day": request.GET.get("day") or today()})
    chosen, one_day = form.chosen, timedelta(days=1)
    after = chosen + one_day if chosen < today() else None
    return {"form": form, "day": chosen, "before": chosen - one_day, "after": after, "books": BOOKS}


def _about(post: Post, record: Record) -> dict[str, Any]:
    atlas, first = catalog_of(post.line).atlas, record.origin_key
    versions = rows_of(
        list(Record.objects.filter(Q(pk=first) | Q(origin=first)).order_by("pk")), atlas
    )
    return {
        "post": post,
        "record": record,
        "rows": versions,
        "row": next(version for version in versions if version.record == record),
        "stated": stated_in(record, atlas).values(),
    }
