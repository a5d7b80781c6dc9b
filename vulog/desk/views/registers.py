from datetime import timedelta
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from vulog.desk.book import rows_of
from vulog.desk.forms import RegisterFilter, today
from vulog.desk.registers import Attendance, registers_at, stated_in
from vulog.desk.views.books import INCIDENT, ROWS_A_PAGE
from vulog.logbook.access import readable_post
from vulog.rulebook.catalog import catalog_of

USUAL_PERIOD = timedelta(days=30)


def register(request: HttpRequest, post: str, slug: str = "") -> HttpResponse:
    here = readable_post(request, post)
    catalog = catalog_of(here.line)
    registers = registers_at(here, catalog)
    if registers and not slug:
        return redirect("desk:register", post, next(iter(registers)))
    if (chosen := registers.get(slug)) is None:
        raise Http404
    usual: dict[str, Any] = {"first": today() - USUAL_PERIOD, "last": today()}
    form = RegisterFilter(usual | request.GET.dict())
    context = {"post": here, "register": chosen, "registers": registers.values(), "form": form}
    if form.is_valid():
        records = chosen.records(here, **form.cleaned_data)
        page = Paginator(records, ROWS_A_PAGE).get_page(request.GET.get("page"))
        columns, rows = chosen.columns, []
        for row in rows_of(list(page), catalog.atlas):
            stated = stated_in(row.record, catalog.atlas)
            rows.append((row, [stated[name][1] if name in stated else "" for name in columns]))
        attendance = Attendance(here, **form.cleaned_data) if chosen.is_attendance else None
        context |= {"page": page, "rows": rows, "attendance": attendance, "incident": INCIDENT}
    return render(request, "desk/register.html", context)
