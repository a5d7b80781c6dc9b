from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from orders.document.files import NotPrinted
from orders.models import Order
from orders.selectors import orders_of
from vulog.logbook.access import person_of, readable_post
from vulog.logbook.state.shifts import shift_at
from vulog.network.models import Person, Post
from vulog.refusals import Invalid, NotAllowed, Refusal


def reader_at(request: HttpRequest, slug: str) -> tuple[Person, Post, bool]:
    """The user, the post, and whether the user is on duty there."""
    person, post = person_of(request), readable_post(request, slug)
    shift = shift_at(post)
    return person, post, shift is not None and shift.person_id == person.pk


def order_at(post: Post, number: int) -> Order:
    """`number` is that of its record in the order book."""
    return get_object_or_404(orders_of(post), record__number=number)


def status_for(refusal: Refusal | None) -> int:
    if refusal is None:
        return 200
    return {Invalid: 422, NotAllowed: 403, NotPrinted: 503}.get(type(refusal), 409)
