"""What one phone may see. The page, the API and the crew's actions all ask here."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from django.conf import settings
from django.utils.translation import gettext as _

from cab import codes
from cab.models import Phone
from cab.selectors import WAITS_FOR, why_closed
from cab.state.progress import Progress, progress_of
from cab.state.trips import Trip
from orders.history import History
from vulog import clock
from vulog.network.locking import line_locked
from vulog.network.models import Place
from vulog.refusals import NotAllowed


@dataclass(frozen=True)
class Crew:
    phone: Phone

    @cached_property
    def trip(self) -> Trip:
        return Trip(self.phone.order)

    @cached_property
    def why_shut_out(self) -> str:
        """Blank for a phone that is in, or that waits."""
        phone, waits = self.phone, self.phone.state == Phone.State.WAITING
        if cause := why_closed(self.trip, None if waits else phone.access):
            return cause
        if phone.state == Phone.State.DISMISSED:
            return _("A szolgálattevő ezt a telefont elutasította, vagy másikat engedett be.")
        if waits and phone.came_at <= clock.now() - WAITS_FOR:
            return _("A telefont nem engedték be időben. Hívja a szolgálattevőt, és kérjen kódot.")
        return ""

    @property
    def is_waiting(self) -> bool:
        return self.phone.state == Phone.State.WAITING and not self.why_shut_out

    @property
    def is_in(self) -> bool:
        return self.phone.state == Phone.State.ADMITTED and not self.why_shut_out

    @property
    def keeps_its_orders(self) -> bool:
        """Wrong statements keep a phone from what is new, not from what the crew must obey."""
        phone = self.phone
        still_ours = self.is_waiting and phone.access and not why_closed(self.trip, phone.access)
        return phone.identified and bool(self.is_in or still_ours)

    @property
    def copy_kept_until(self) -> datetime:
        assert self.phone.access
        return min(self.phone.access.expires_at, self.trip.ends_by)

    @property
    def places(self) -> list[Place]:
        every = self.trip.atlas.places.values() if self.is_in else ()
        return [place for place in every if not place.retired]

    @cached_property
    def sendings(self) -> list[Progress]:
        every = progress_of(self.trip) if self.is_in else []
        return [one for one in every if one.sending.access_id == self.phone.access_id]

    @property
    def awaited(self) -> list[Progress]:
        return [one for one in self.sendings if one.is_awaited]

    def may_read(self, one: Progress) -> bool:
        opened = one.sending.opened
        if opened is None or one.sending.phone_id != self.phone.pk:
            return False
        # After a while, a train that was said to stand may have moved on.
        holds = timedelta(minutes=settings.CAB_STATEMENT_MINUTES)
        is_fresh = clock.now() - opened.recorded_at < holds
        return is_fresh and not self.trip.has_moved_since(opened)

    @property
    def must_state(self) -> bool:
        return self.is_in and not (self.phone.identified and all(map(self.may_read, self.awaited)))

    @property
    def to_sign(self) -> list[Progress]:
        return list(filter(self.may_read, self.awaited))

    @cached_property
    def given(self) -> list[History]:
        """The orders that the crew has been given in any way, the newest first."""
        return self.trip.given[::-1] if self.keeps_its_orders else []


def crew_of(secret: str) -> Crew | None:
    """By the code that the phone gave last."""
    phones = Phone.objects.filter(digest=codes.digest_of(secret)).order_by("-came_at", "-pk")
    phone = phones.select_related("order__record", "order__post__line", "access__order").first()
    return Crew(phone) if phone else None


@contextmanager
def crew_locked(secret: str) -> Iterator[Crew]:
    """The crew as it is under its line's lock. Raises `NotAllowed` unless the phone is in."""
    order = _admitted(secret).phone.order
    with line_locked(order.post.line_id):
        crew = _admitted(secret)
        if crew.phone.order.post.line_id != order.post.line_id:
            raise NotAllowed(_("Ez a telefon közben másik menethez lépett be."))
        yield crew


def _admitted(secret: str) -> Crew:
    crew = crew_of(secret)
    if crew is None:
        raise NotAllowed(_("Ez a telefon nincs beléptetve. Írja be a kódot."))
    if not crew.is_in:
        raise NotAllowed(crew.why_shut_out or _("Ez a telefon még beengedésre vár."))
    return crew
