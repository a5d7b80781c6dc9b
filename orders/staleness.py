"""What the books say that the crew of a live order has not been told."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from orders.contents import Offered
from orders.history import History
from orders.models import Order
from orders.selectors import live_orders
from orders.text.offers import Offer, offers_now
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of


class How(models.TextChoices):
    APPEARED = "appeared", _("új")
    CHANGED = "changed", _("megváltozott")
    ENDED = "ended", _("megszűnt")


@dataclass(frozen=True)
class Change:
    how: How
    key: str
    text: str
    # As the books have it now, and as it was last put to an issuer.
    offer: Offer | None
    earlier: Offered | None

    @property
    def post(self) -> str:
        """Whose book holds the item."""
        return self.key.partition(":")[2].partition(".")[0]

    @property
    def reason_left_out(self) -> str:
        return self.earlier.left_out if self.earlier and self.earlier.text == self.text else ""

    def is_in(self, supplement: Order) -> bool:
        return any(
            one.key == self.key and (one.ended if self.offer is None else one.text == self.text)
            for one in supplement.issued.offers
        )


@dataclass(frozen=True)
class StaleOrder:
    history: History
    changes: list[Change]

    @property
    def pending(self) -> Order | None:
        """An undelivered supplement that holds all of it."""
        waiting = (one.order for one in self.history.supplements if one.awaits_delivery)
        return next((one for one in waiting if all(c.is_in(one) for c in self.changes)), None)


def stale_orders(post: Post, live: Sequence[History] | None = None) -> list[StaleOrder]:
    """Those that the post issued or asked for, and those that its own entries have overtaken."""
    live = live_orders(post.line_id) if live is None else live
    state, stale = LineState(post.line_id, catalog=catalog_of(post.line)), []
    for history in live:
        order, changes = history.order, changes_in(history, state)
        concerned = [order.post_id, order.issued.values.get("ordered_by")]
        if changes and post.slug in [*concerned, *(change.post for change in changes)]:
            stale.append(StaleOrder(history, changes))
    return stale


def changes_in(history: History, state: LineState) -> list[Change]:
    """What makes it stale. A supplement is judged as a part of the order that it cites."""
    news = [] if history.base else untold_to(history, state)
    return [one for one in news if not one.reason_left_out]


def untold_to(history: History, state: LineState, without: Collection[Order] = ()) -> list[Change]:
    """With what was left out on purpose. `without` are supplements about to be withdrawn."""
    now = offers_now(history.order, state)
    then = {offer.key: offer for offer in history.order.issued.offers}
    told = history.journey.told
    for supplement in history.supplements:
        offers = supplement.order.issued.offers
        if supplement.binds_the_crew and supplement.order not in without:
            then |= {offer.key: offer for offer in offers}
        elif supplement.delivery:
            told -= {offer.notice for offer in offers}
    then = {key: offer for key, offer in then.items() if not offer.ended}
    return list(_changes(now, then, told, history.journey.route_ahead))


def _changes(
    now: list[Offer], then: dict[str, Offered], told: set[str], ahead: list[str]
) -> Iterator[Change]:
    for offer in now:
        earlier = then.pop(offer.key, None)
        has_it = earlier and not earlier.left_out
        if offer.told or offer.notice in told or not offer.site.lies_on(ahead):
            continue
        if not (has_it or offer.optional):
            yield Change(How.APPEARED, offer.key, offer.text, offer, earlier)
        elif earlier and has_it and earlier.text != offer.text:
            yield Change(How.CHANGED, offer.key, offer.text, offer, earlier)
    for key, earlier in then.items():
        if not earlier.left_out:
            yield Change(How.ENDED, key, earlier.text, None, earlier)
