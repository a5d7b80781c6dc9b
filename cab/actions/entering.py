"""A phone comes with a code. The first one with a run's own code is in; any other must wait."""

import secrets

from django.utils.translation import gettext as _

from cab import codes
from cab.actions.access import note_change
from cab.models import Access, Phone
from cab.selectors import access_to, phones_waiting, why_closed
from cab.state.trips import Trip
from cab.throttle import count_try
from orders.document.check_code import read_code
from orders.models import Order
from vulog import clock
from vulog.network.locking import line_locked
from vulog.refusals import Invalid, NotAllowed

MOST_WAITING = 3


def enter(*, secret: str, code: str, address: str) -> Phone:
    """`secret` is the phone's own, which it shows from now on. `address` is its IP address.

    Raises `Invalid`, `NotAllowed` or `TooManyTries`, having written nothing but a miss.
    """
    code = code.strip()
    miss = count_try(address)
    order, access = _known_by(code)
    miss.delete()
    with line_locked(order.post.line_id):
        trip = Trip(order)
        if access:
            access.refresh_from_db(fields=["revoked"])
        if cause := why_closed(trip, access):
            raise NotAllowed(cause)
        digest, current = codes.digest_of(secret), access_to(trip)
        phone = _there_already(digest, trip, current)
        if phone and not (access and phone.state == phone.State.WAITING and _is_unused(access)):
            phone.came_at = clock.now()
            phone.save(update_fields=["came_at"])
            return phone
        phone = phone or Phone(digest=digest, order=order, mark=_new_mark(trip))
        phone.came_at = clock.now()
        if access and _is_unused(access):
            return _let_in(phone, access)
        return _keep_waiting(phone, trip, is_second=bool(current and not _is_unused(current)))


def _known_by(code: str) -> tuple[Order, Access | None]:
    if digits := codes.read_digits(code):
        if access := Access.objects.filter(digest=codes.digest_of(digits)).first():
            return access.order, access
    elif order := Order.objects.filter(code=codes.read_entrance(code)).first():
        return order, None
    elif read_code(code) and any(map(str.isalpha, code)):
        cause = _("Ez ellenőrző kódnak látszik. Ide a szolgálattevő 12 jegyű kódja kell.")
        raise Invalid({"code": cause})
    raise Invalid({"code": _("Nincs ilyen kód. 12 számjegyből áll: nézze meg, vagy kérje újra.")})


def _is_unused(access: Access) -> bool:
    return not access.phones.exists()


def _there_already(digest: str, trip: Trip, current: Access | None) -> Phone | None:
    phones = Phone.objects.filter(digest=digest, order__in=trip.orders)
    admitted = phones.filter(state=Phone.State.ADMITTED, access=current) if current else None
    return (admitted and admitted.first()) or phones.filter(state=Phone.State.WAITING).first()


def _new_mark(trip: Trip) -> str:
    taken = set(Phone.objects.filter(order__in=trip.orders).values_list("mark", flat=True))
    return secrets.choice([mark for mark in map(str, range(1000, 10_000)) if mark not in taken])


def _let_in(phone: Phone, access: Access) -> Phone:
    phone.access, phone.state = access, Phone.State.ADMITTED
    phone.save()
    text = f"{phone.mark} jelű telefon a kóddal belépett."
    note_change(phone.order, "phone-admitted", text, phone)
    return phone


def _keep_waiting(phone: Phone, trip: Trip, *, is_second: bool) -> Phone:
    if len(phones_waiting(trip)) >= MOST_WAITING:
        raise NotAllowed(_("Már több telefon vár ennél a vonatnál. Hívja a szolgálattevőt."))
    phone.state = Phone.State.WAITING
    phone.cause = Phone.Cause.SECOND if is_second else Phone.Cause.PAPER
    phone.save()
    text = f"{phone.mark} jelű {'újabb ' if is_second else ''}telefon beengedésre vár."
    note_change(phone.order, "phone-waiting", text, phone)
    return phone
