"""An order's file is handed out only after its print is logged."""

from datetime import timedelta
from uuid import uuid4

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from orders import selectors
from orders.actions.log_print import log_print
from orders.history import history_of
from orders.views.access import order_at, reader_at
from vulog import clock

# A PDF viewer fetches its file again to save or print it.
PRINT_LASTS = timedelta(minutes=10)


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
