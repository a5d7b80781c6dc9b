"""What the dispatcher sees of the cab: beside one order, and on the desk."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from django.db.models import Q, QuerySet

from cab import codes
from cab.models import Access, Phone, Sending
from cab.selectors import WAITS_FOR, access_to, code_of, phone_in, phones_waiting
from cab.state.progress import Progress, Stage, progress_of
from cab.state.trips import Trip
from cab.switch import is_on
from orders.actions.deliver import still_to_hand_over
from orders.models import Order
from vulog import clock
from vulog.database.prepared import prepared
from vulog.network.models import Asset, Post

# How long a receipt stays on the desk as news.
NEWS_FOR = timedelta(minutes=10)


@dataclass(frozen=True)
class Dispatch:
    """The cab of the train that an order is for."""

    order: Order
    # The code lets its reader sign as the crew, so it is only for whoever is on duty.
    with_code: bool = False

    @cached_property
    def trip(self) -> Trip:
        return Trip(self.order)

    @cached_property
    def is_on(self) -> bool:
        return self.order.number is not None and is_on(self.order.post_id)

    @property
    def is_usable(self) -> bool:
        return self.is_on and not self.trip.is_over

    @property
    def may_be_sent(self) -> bool:
        return self.is_usable and self.trip.own.awaits_delivery

    @cached_property
    def access(self) -> Access | None:
        return access_to(self.trip)

    @property
    def code(self) -> str:
        return codes.in_groups(self._digits)

    @property
    def qr(self) -> str:
        return codes.qr_of(self._digits, border=4) if self._digits else ""

    @property
    def address(self) -> str:
        return codes.page_address()

    @cached_property
    def phone(self) -> Phone | None:
        return phone_in(self.access)

    @cached_property
    def waiting(self) -> list[Phone]:
        return phones_waiting(self.trip) if self.is_usable else []

    @cached_property
    def sendings(self) -> list[Progress]:
        """The post's own, the newest first."""
        every = progress_of(self.trip)[::-1]
        return [one for one in every if one.sending.order.post_id == self.order.post_id]

    @property
    def latest(self) -> Progress | None:
        """Of this very order."""
        return next((one for one in self.sendings if one.is_of(self.order)), None)

    @cached_property
    def to_hand_over(self) -> list[Asset]:
        return [self.trip.atlas.assets[slug] for slug in still_to_hand_over(self.order)]

    @property
    def _digits(self) -> str:
        return code_of(self.access) if self.access and self.with_code and self.is_on else ""


@dataclass(frozen=True)
class DeskNews:
    sendings: list[Progress]
    # Those that wait to be admitted, and those whose last statement did not fit.
    phones: list[Phone]

    @property
    def of_orders(self) -> list[Progress]:
        """Each goes into the card that its undelivered order has already."""
        return [one for one in self.sendings if not (one.is_settled or one.sending.sent.duty)]

    @property
    def on_their_own(self) -> list[Progress]:
        return [one for one in self.sendings if one.is_settled or one.sending.sent.duty]


def news_at(post: Post) -> DeskNews:
    now, news = clock.now(), DeskNews([], [])
    for sending in _sendings(post.slug, now, now - NEWS_FOR):
        trip = Trip(sending.order)
        one = next(one for one in progress_of(trip) if one.sending == sending)
        if (one.stage == Stage.CONFIRMED or not one.is_settled) and not trip.is_over:
            news.sendings.append(one)
    phones = _phones(post.slug, now - WAITS_FOR)
    news.phones.extend(one for one in phones if Dispatch(one.order).is_usable)
    return news


@prepared
def _sendings(post: str, now: datetime, since: datetime) -> QuerySet[Sending]:
    unsigned = Q(receipt=None, recalled=False) | Q(receipt__recorded_at__gt=since)
    found = Sending.objects.filter(unsigned, order__post=post, order__live_until__gt=now)
    return found.select_related("order__record", "order__post__line").order_by("pk")


@prepared
def _phones(post: str, since: datetime) -> QuerySet[Phone]:
    waits = Q(state=Phone.State.WAITING, order__post=post, came_at__gt=since)
    differs = Q(
        state=Phone.State.ADMITTED,
        access__revoked=None,
        mismatch__post=post,
        mismatch__recorded_at__gt=since,
    )
    found = Phone.objects.filter(waits | differs).order_by("pk")
    return found.select_related("mismatch", "order__record", "order__post__line")
