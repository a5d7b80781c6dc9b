"""A post's orders, and one order's page: print it, deliver it, see what became of it."""

from datetime import timedelta
from uuid import uuid4

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from orders import selectors
from orders.actions.deliver import deliver_order
from orders.actions.log_print import log_print
from orders.actions.receipt import delivery_fields, usual_receipt
from orders.catalog.templates import templates_at
from orders.contents import Delivered
from orders.history import Status, histories_of, history_of
from orders.staleness import stale_orders
from orders.views.access import order_at, reader_at, status_for
from vulog import clock
from vulog.ledger.models import Record
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.forms import FieldsForm, as_typed

PAGE_SIZE = 30
# A PDF viewer fetches its file again to save or print it.
PRINT_LASTS = timedelta(minutes=10)


@require_safe
def order_list(request: HttpRequest, post: str) -> HttpResponse:
    _person, here, on_duty = reader_at(request, post)
    sought, live = request.GET.get("q", "").strip(), selectors.live_orders(here.line_id)
    page = Paginator(selectors.orders_of(here, sought), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "post": here,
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


@require_http_methods(["GET", "HEAD", "POST"])
def order_page(request: HttpRequest, post: str, number: int) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    order, atlas, refusal = order_at(here, number), catalog_of(here.line).atlas, None
    data, fields = request.POST if request.method == "POST" else None, delivery_fields(order)
    form = FieldsForm(
        fields, atlas, data, initial=as_typed(fields, usual_receipt(order), clock.now())
    )
    if data is not None:
        try:
            deliver_order(author=person, order=order, values=form.typed, key=data.get("key", ""))
        except Refusal as refused:
            refusal = refused
            form.show_errors(refused.errors if isinstance(refused, Invalid) else {"": str(refused)})
        else:
            messages.success(request, _("A kézbesítés elő van jegyezve."))
            return redirect("orders:order", post, number)
    history = history_of(order)
    # However old it is, an order that can still be delivered is held against the books.
    judged = [history] if history.status == Status.ISSUED else None
    stale = next((one for one in stale_orders(here, judged) if one.history.order == order), None)
    entries = Record.objects.at_refs(
        Delivered.of(history.delivery).entries if history.delivery else []
    )
    context = {
        "post": here,
        "on_duty": on_duty,
        "order": order,
        "template": order.template,
        "history": history,
        "changes": stale.changes if stale else [],
        "entries": entries.with_struck().order_by("number"),
        "hands_over": [atlas.assets[slug] for slug in order.issued.hands_over],
        "ordered_by": atlas.posts.get(order.issued.values.get("ordered_by", "")),
        "form": form,
        "key": uuid4().hex,
    }
    return render(request, "orders/order.html", context, status=status_for(refusal))


@require_POST
def print_order(request: HttpRequest, post: str, number: int) -> HttpResponse:
    person, here, _on_duty = reader_at(request, post)
    # Each press of the button is a print of its own.
    log_print(person=person, order=order_at(here, number), key=uuid4().hex)
    return redirect("orders:file", post, number)


@require_safe
def order_file(request: HttpRequest, post: str, number: int) -> HttpResponse:
    """The frozen file, for whoever has just logged a print of it."""
    person, here, _on_duty = reader_at(request, post)
    order, since = order_at(here, number), clock.now() - PRINT_LASTS
    prints = history_of(order).prints
    if not any(one.author_id == person.pk and one.recorded_at > since for one in prints):
        messages.info(request, _("Minden nyomtatást előjegyzünk. Kérje a gombbal."))
        return redirect("orders:order", post, number)
    disposition = content_disposition_header(order.number is None, order.file.name) or ""
    return HttpResponse(
        selectors.file_of(order),
        content_type=order.file.media_type,
        headers={"Content-Disposition": disposition},
    )
