"""A post's orders and drafts, and the way to a new one."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from orders import selectors
from orders.catalog.templates import templates_at
from orders.history import histories_of
from orders.staleness import stale_orders
from orders.text.starting import template_for
from orders.views.access import reader_at
from vulog.logbook.state.line_state import LineState

PAGE_SIZE = 30


@require_safe
def order_list(request: HttpRequest, post: str) -> HttpResponse:
    _person, here, on_duty = reader_at(request, post)
    sought, live = request.GET.get("q", "").strip(), selectors.live_orders(here.line_id)
    page = Paginator(selectors.orders_of(here, sought), PAGE_SIZE).get_page(request.GET.get("page"))
    train, state = request.GET.get("train", "").strip(), LineState(here.line_id)
    context = {
        "post": here,
        "train": train,
        "runs": [*state.trains_on_line, *state.trains_expected] if on_duty else [],
        "likely": template_for(here, train) if train else "",
        "on_duty": on_duty,
        "templates": templates_at(here),
        "used": selectors.last_orders(here),
        "drafts": selectors.drafts_of(here) if on_duty else [],
        "passed": selectors.drafts_passed_by(here),
        "asked_for": selectors.asked_for_by(here, live),
        "stale": {one.history.order.pk for one in stale_orders(here, live)},
        "sought": sought,
        "page": page,
        "histories": histories_of(page),
    }
    return render(request, "orders/list.html", context)
