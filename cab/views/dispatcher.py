"""The dispatcher's page for the cab of an order's train."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from cab.actions import access
from cab.actions import sending as sendings
from cab.countersigning import duties_to_countersign, fields_to_ask
from cab.state.dispatch import Dispatch
from orders.models import Order
from orders.views.access import order_at, reader_at, status_for
from vulog.ledger.models import Record
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.fields.forms import FieldsForm


@require_safe
def cab_of_order(request: HttpRequest, post: str, number: int) -> HttpResponse:
    _person, here, on_duty = reader_at(request, post)
    return _page(request, order_at(here, number), on_duty)


@require_POST
def send(request: HttpRequest, post: str, number: int) -> HttpResponse:
    place, handed = request.POST.get("place", ""), "keys_handed_over" in request.POST
    return _act(request, post, number, sendings.send_order, place=place, keys_handed_over=handed)


@require_POST
def open_access(request: HttpRequest, post: str, number: int) -> HttpResponse:
    return _act(request, post, number, access.open_access)


@require_POST
def revoke(request: HttpRequest, post: str, number: int) -> HttpResponse:
    return _act(request, post, number, access.revoke_access)


@require_POST
def decide(request: HttpRequest, post: str, number: int, phone: int) -> HttpResponse:
    admit = request.POST.get("decision") == "admit"
    return _act(request, post, number, access.decide_on_phone, phone=phone, admit=admit)


@require_POST
def recall(request: HttpRequest, post: str, number: int, sending: int) -> HttpResponse:
    return _act(request, post, number, sendings.recall, sending=sending)


@require_http_methods(["GET", "HEAD", "POST"])
def countersign(request: HttpRequest, post: str, number: int, duty: str) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    order, chosen = order_at(here, number), duties_to_countersign(here).get(duty)
    if chosen is None:
        raise Http404
    cab, sent, refusal = Dispatch(order), request.POST if request.method == "POST" else None, None
    fields = fields_to_ask(chosen)
    form = FieldsForm(fields, cab.trip.atlas, sent, initial={"train": cab.trip.number})
    warnings = ""
    if sent is not None:
        try:
            sendings.ask_countersignature(
                author=person,
                order=order,
                duty=duty,
                values=form.typed,
                key=sent.get("key", ""),
                despite_warnings="despite_warnings" in sent,
            )
            return redirect("cab:dispatch", post, number)
        except Refusal as error:
            refusal, errors = error, _errors_of(error)
            warnings = errors.pop("despite_warnings", "")
            form.show_errors(errors)
    context = _context(order, on_duty) | {"duty": chosen, "form": form, "warnings": warnings}
    return render(request, "cab/countersign.html", context, status=status_for(refusal))


def _act(
    request: HttpRequest, post: str, number: int, action: Callable[..., Record], **given: Any
) -> HttpResponse:
    person, here, on_duty = reader_at(request, post)
    order = order_at(here, number)
    try:
        action(author=person, order=order, key=request.POST.get("key", ""), **given)
    except Refusal as refusal:
        return _page(request, order, on_duty, refusal)
    return redirect("cab:dispatch", post, number)


def _page(
    request: HttpRequest, order: Order, on_duty: bool, refusal: Refusal | None = None
) -> HttpResponse:
    context = _context(order, on_duty) | {
        "duties": duties_to_countersign(order.post).values(),
        "causes": _errors_of(refusal).values() if refusal else [],
        "typed": request.POST,
    }
    return render(request, "cab/dispatch.html", context, status=status_for(refusal))


def _context(order: Order, on_duty: bool) -> dict[str, Any]:
    return {
        "post": order.post,
        "order": order,
        "on_duty": on_duty,
        "cab": Dispatch(order, with_code=on_duty),
    }


def _errors_of(refusal: Refusal) -> dict[str, str]:
    return dict(refusal.errors) if isinstance(refusal, Invalid) else {"": str(refusal)}
