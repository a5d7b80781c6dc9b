"""The dispatcher's say over who reaches a run's page. Each action raises a `Refusal` or writes."""

from django.utils.translation import gettext as _

from cab import codes
from cab.actions.book import note
from cab.contents import AccessChanged, Kind
from cab.models import Access, Phone
from cab.selectors import access_to
from cab.state.trips import Trip
from cab.switch import require_on
from orders.models import Order
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.state.shifts import require_on_duty
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Stale


def open_access(*, author: Person, order: Order, key: str) -> Record:
    """A journey has one access at a time. If it has one already, that one's record is returned."""
    attempt = Attempt.of(author, key, "cab-open", order.record.ref)
    with line_locked(order.post.line_id):
        return attempt.earlier() or access_for(author, Trip(order), attempt).opened


def access_for(author: Person, trip: Trip, attempt: Attempt | None = None) -> Access:
    """Call it under the line's lock."""
    order = trip.order
    require_on_duty(author, order.post)
    require_on(order.post)
    if order.number is None:
        raise Stale(_("Az e-mailes rendelkezés nem küldhető a vezetőállásra."))
    if trip.is_over:
        raise Stale(_("Ez a menet véget ért, az oldala már nem nyitható meg."))
    if access := access_to(trip):
        return access
    while True:
        seed = codes.new_seed()
        digest = codes.digest_of(codes.code_from(seed))
        if not Access.objects.filter(digest=digest).exists():
            break
    text = "hozzáférés a menet oldalához megnyitva."
    opened = note_change(order, "opened", text, author=author, attempt=attempt)
    return Access.objects.create(order=order, opened=opened, seed=seed, digest=digest)


def revoke_access(*, author: Person, order: Order, key: str) -> Record:
    """The code and the phone stop working, and what waits there can no longer be confirmed."""
    attempt = Attempt.of(author, key, "cab-revoke", order.record.ref)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        require_on_duty(author, order.post)
        access = access_to(Trip(order))
        if access is None:
            raise Stale(_("Ehhez a menethez nincs élő hozzáférés."))
        text = "hozzáférés a menet oldalához letiltva."
        access.revoked = record = note_change(
            order, "revoked", text, author=author, attempt=attempt
        )
        access.save(update_fields=["revoked"])
        return record


def decide_on_phone(*, author: Person, order: Order, phone: int, admit: bool, key: str) -> Record:
    """A phone that is admitted takes the place of the one before it."""
    attempt = Attempt.of(author, key, "cab-phone", order.record.ref, phone, admit)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        require_on_duty(author, order.post)
        trip = Trip(order)
        waiting = Phone.objects.filter(order__in=trip.orders, state=Phone.State.WAITING)
        one = next((one for one in waiting if one.pk == phone), None)
        if one is None:
            raise Stale(_("Ez a telefon már nem vár beengedésre."))
        if admit:
            one.access = access_for(author, trip)
            one.access.phones.exclude(pk=one.pk).update(state=Phone.State.DISMISSED)
            one.state, change, done = Phone.State.ADMITTED, "phone-admitted", "beengedve"
        else:
            one.state, change, done = Phone.State.DISMISSED, "phone-dismissed", "elutasítva"
        one.mismatches, one.mismatch = 0, None
        one.save()
        return note_change(order, change, f"{one.mark} jelű telefon {done}.", one, author, attempt)


def note_change(
    order: Order,
    change: str,
    text: str,
    phone: Phone | None = None,
    author: Person | None = None,
    attempt: Attempt | None = None,
) -> Record:
    content = AccessChanged.stating(order=order.record.ref, change=change, phone=phone and phone.pk)
    text = f"{'/'.join(order.trains)} sz. vonat: {text}"
    return note(order, Kind.ACCESS, text, content, author, attempt)
