"""Finds a journey's access and its phones."""

from datetime import timedelta

from django.utils.translation import gettext as _

from cab import codes
from cab.models import Access, Phone
from cab.state.trips import Trip
from cab.switch import is_on
from vulog import clock

# A phone that nobody admits leaves the desk by itself, and can ask again.
WAITS_FOR = timedelta(minutes=30)


def access_to(trip: Trip) -> Access | None:
    """The one that works now."""
    unrevoked = Access.objects.filter(order__in=trip.orders, revoked=None)
    for access in unrevoked.select_related("order", "opened").order_by("-pk"):
        # After a change of the secret key, neither its code nor its phone is recognised.
        if codes.digest_of(code_of(access)) == access.digest and not why_closed(trip, access):
            return access
    return None


def code_of(access: Access) -> str:
    return codes.code_from(access.seed)


def why_closed(trip: Trip, access: Access | None) -> str:
    """For the crew. Blank while the page is open."""
    if trip.is_over or (access and access.expires_at <= clock.now()):
        return _("Ez a menet véget ért, a kódja lejárt.")
    if access and access.revoked_id:
        return _("Ezt a hozzáférést a szolgálattevő letiltotta. Kérjen tőle új kódot.")
    if not is_on((access.order if access else trip.order).post_id):
        return _("A vezetőállásra küldést kikapcsolták. Rendelkezést papíron vagy diktálva kap.")
    return ""


def phone_in(access: Access | None) -> Phone | None:
    return access.phones.filter(state=Phone.State.ADMITTED).first() if access else None


def phones_waiting(trip: Trip) -> list[Phone]:
    waiting = Phone.objects.filter(order__in=trip.orders, state=Phone.State.WAITING)
    return list(waiting.filter(came_at__gt=clock.now() - WAITS_FOR).order_by("pk"))
