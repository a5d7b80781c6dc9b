"""One order's page: deliver it, cancel it, see what became of it."""

from uuid import uuid4

from django.contrib import messages
from django.forms import Form
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from orders import extensions
from orders.actions.cancel import cancel_order, obstacle_to_cancelling
from orders.actions.deliver import deliver_order, still_to_hand_over
from orders.actions.receipt import TICKED, delivery_fields, usual_receipt
from orders.actions.void_delivery import void_delivery
from orders.history import entries_written_by, history_of
from orders.models import Order
from orders.staleness import StaleOrder, changes_in
from orders.views.access import order_at, reader_at, status_for
from orders.views.undo_forms import CancelForm, VoidDeliveryForm
from vulog import clock
from vulog.logbook.models import Custody
from vulog.logbook.state.line_state import LineState
from vulog.refusals import Invalid, Refusal, Stale
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.fields.forms import FieldsForm, as_typed


@require_http_methods(["GET", "HEAD", "POST"])
def order_page(request: HttpRequest, post: str, number: int) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    order = order_at(here, number)
    if request.method != "POST":
        return _page(request, order, on_duty)
    form, key = _delivery_form(order, request.POST), request.POST.get("key", "")
    ticks = {TICKED: request.POST.getlist(TICKED)} if order.number else {}
    try:
        delivery = deliver_order(author=person, order=order, values=form.typed | ticks, key=key)
        if delivery.amendments.exists():
            # The browser's Back button has sent the form of a voided delivery once more.
            raise Stale(_("Ezt a kézbesítést visszavonták. Ha most kézbesítette, küldje el újra."))
    except Refusal as refusal:
        form.show_errors(_errors_of(refusal))
        return _page(request, order, on_duty, refusal, form=form)
    messages.success(request, _("A kézbesítés elő van jegyezve."))
    return redirect("orders:order", post, number)


@require_POST
def undo_delivery(request: HttpRequest, post: str, number: int) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    order, sent = order_at(here, number), request.POST
    try:
        void_delivery(
            author=person,
            order=order,
            reason=sent.get("reason", ""),
            key=sent.get("key", ""),
            seen=sent.get("seen", ""),
            countersigned_by=sent.get("countersigned_by", ""),
        )
    except Refusal as refusal:
        form = VoidDeliveryForm(history_of(order).delivery, sent)
        form.show_errors(_errors_of(refusal))
        return _page(request, order, on_duty, refusal, void_form=form)
    messages.success(request, _("A téves kézbesítés vissza van vonva."))
    return redirect("orders:order", post, number)


@require_POST
def cancel(request: HttpRequest, post: str, number: int) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    order, sent = order_at(here, number), request.POST
    try:
        cancel_order(
            author=person, order=order, reason=sent.get("reason", ""), key=sent.get("key", "")
        )
    except Refusal as refusal:
        form = CancelForm(sent)
        form.show_errors(_errors_of(refusal))
        return _page(request, order, on_duty, refusal, cancel_form=form)
    messages.success(request, _("A rendelkezés érvénytelenítve."))
    return redirect("orders:order", post, number)


def _errors_of(refusal: Refusal) -> dict[str, str]:
    return refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}


def _delivery_form(
    order: Order, sent: QueryDict | None = None, *, dictated: bool = False
) -> FieldsForm:
    # The page asks for each item's read-back instead.
    fields = {name: one for name, one in delivery_fields(order).items() if name != "read_back"}
    usual = usual_receipt(order) | ({"dictated": True} if dictated else {})
    initial = as_typed(fields, usual, clock.now())
    return FieldsForm(fields, catalog_of(order.post.line).atlas, sent, initial=initial)


def _page(
    request: HttpRequest,
    order: Order,
    on_duty: bool,
    refusal: Refusal | None = None,
    **sent_forms: Form,
) -> HttpResponse:
    here, history = order.post, history_of(order)
    atlas = catalog_of(here.line).atlas
    # However old it is, an order that can still be delivered is held against the books.
    is_judged = history.awaits_delivery or history.is_live
    changes = changes_in(history, LineState(here.line_id)) if is_judged else []
    entries = {delivery: entries_written_by(delivery) for delivery in history.deliveries}
    refs = [entry.origin_ref for written in entries.values() for entry in written]
    issued = Custody.objects.filter(ref__in=refs, closed_at=None).order_by("opened_by", "pk")
    context = {
        "post": here,
        "on_duty": on_duty,
        "order": order,
        "template": order.template,
        "history": history,
        "stale": StaleOrder(history, changes) if changes else None,
        "ticked": request.POST.getlist(TICKED),
        "panels": extensions.PANELS,
        "cancel_form": CancelForm() if on_duty and not obstacle_to_cancelling(history) else None,
        "events": [(event, entries.get(event, [])) for event in history.events],
        "still_out": [] if history.delivery else issued,
        "hands_over": [atlas.assets[slug] for slug in still_to_hand_over(order)],
        "ordered_by": atlas.posts.get(order.issued.values.get("ordered_by", "")),
        "form": _delivery_form(order, dictated="dictated" in request.GET),
        "void_form": VoidDeliveryForm(history.delivery) if on_duty and history.delivery else None,
        "key": uuid4().hex,
    }
    return render(request, "orders/order.html", context | sent_forms, status=status_for(refusal))
