"""The fault book's pages: what is open, the book itself, a new fault, and the statistics."""

from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from faults import actions, duties, selectors
from faults.book import book_rows, paper_of
from faults.statistics import statistics_of
from faults.templatetags.faults import fault_url
from faults.views.access import is_on_duty, reader_and_post
from faults.views.forms import EntryForm, PeriodForm
from faults.views.responses import logged, status_of
from vulog.printing.long.views import print_response
from vulog.rulebook.catalog import catalog_of

LONGEST_PERIOD_DAYS = 366


@require_safe
def book(request: HttpRequest, post: str) -> HttpResponse:
    person, here = reader_and_post(request, post)
    period = PeriodForm(request.GET, days=31, longest=LONGEST_PERIOD_DAYS)
    rows = book_rows(here, **period.cleaned_data) if period.is_valid() else []
    calls = list(selectors.calls_owed(here))
    context = {
        "post": here,
        "on_duty": is_on_duty(person, here),
        "inbox": selectors.entries_owed(here),
        "open": [
            (fault, [call for call in calls if call.about.get("item") == fault.ref])
            for fault in selectors.open_faults(here)
        ],
        "restrictions": selectors.restrictions_left(here),
        "period": period,
        "rows": rows,
        "readable": set(
            selectors.fault_items(here)
            .filter(ref__in=[row.fault for row in rows])
            .values_list("ref", flat=True)
        ),
        "paper": paper_of(here),
    }
    return render(request, "faults/book.html", context, status=200 if period.is_valid() else 400)


@require_safe
def printed_book(request: HttpRequest, post: str) -> HttpResponseBase:
    _person, here = reader_and_post(request, post)
    period = PeriodForm(request.GET, days=31, longest=LONGEST_PERIOD_DAYS)
    if not period.is_valid():
        return book(request, post)
    return print_response(request, "fault-book", here, **period.cleaned_data)


@require_http_methods(["GET", "HEAD", "POST"])
def new_fault(request: HttpRequest, post: str) -> HttpResponse:
    person, here = reader_and_post(request, post)
    catalog = catalog_of(here.line)
    offered = catalog.duties_at(here)
    form = EntryForm(
        offered[duties.FAULT],
        catalog.atlas,
        request.POST if request.method == "POST" else None,
        time_label=_("Az észlelés ideje"),
        initial={"asset": request.GET.get("asset")},
    )
    form.as_radios("effect")
    form.group_assets(catalog.atlas)
    form.order_fields(
        ["asset", "equipment", "place", "description", "kind", "occurred_at", "noticed_by"]
    )
    if form.is_bound:
        who: dict[str, Any] = {"author": person, "post": here}
        if ref := request.POST.get("join"):
            further = offered[duties.FURTHER_REPORT].fields
            values = {name: typed for name, typed in form.typed.items() if name in further}
            written = form.submit(actions.join_fault, **who, fault=ref, values=values)
        else:
            separate = "separate" in request.POST
            written = form.submit(actions.report_fault, **who, values=form.typed, separate=separate)
        if written:
            ref = ref or written.record.entry.leader or written.record.origin_ref
            return logged(request, written, fault_url(here, ref))
    context = {
        "post": here,
        "on_duty": is_on_duty(person, here),
        "form": form,
        "already_open": form.refusal.faults
        if isinstance(form.refusal, actions.AlreadyOpen)
        else [],
    }
    return render(request, "faults/new.html", context, status=status_of(form))


@require_safe
def statistics(request: HttpRequest, post: str) -> HttpResponse:
    person, here = reader_and_post(request, post)
    period = PeriodForm(request.GET, days=365)
    figures = statistics_of(here, **period.cleaned_data) if period.is_valid() else None
    context = {
        "post": here,
        "on_duty": is_on_duty(person, here),
        "period": period,
        "figures": figures,
    }
    return render(request, "faults/statistics.html", context, status=200 if figures else 400)
