from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from orders.document.files import NotPrinted
from orders.models import Order
from orders.selectors import orders_of
from vulog.logbook.state.shifts import may_see, shift_at
from vulog.network.models import Person, Post
from vulog.refusals import Invalid, NotAllowed, Refusal


def reader_at(request: HttpRequest, slug: str) -> tuple[Person, Post, bool]:
    """The user, the post, and whether the user is on duty there."""
    post = get_object_or_404(Post.objects.select_related("line"), slug=slug)
    person, shift = request.user, shift_at(post)
    if not isinstance(person, Person) or not may_see(person, post):
        raise Http404
    return person, post, shift is not None and shift.person_id == person.pk


def order_at(post: Post, number: int) -> Order:
    """`number` is that of its record in the order book."""
    return get_object_or_404(orders_of(post), record__number=number)


def status_for(refusal: Refusal | None) -> int:
    if refusal is None:
        return 200
    return {Invalid: 422, NotAllowed: 403, NotPrinted: 503}.get(type(refusal), 409)
