"""What the books say that the crew of a live order has not been told."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from orders.contents import Offered
from orders.history import History
from orders.models import Order
from orders.selectors import live_orders
from orders.telling import taken_back
from orders.text.offers import Offer, offers_now
from orders.text.routes import Site
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.models import Notice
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

    @property
    def text_replaced(self) -> str:
        """What the crew has in writing of an item that now reads otherwise."""
        earlier = self.earlier if self.how == How.CHANGED else None
        return earlier.text if earlier and earlier.text != self.text else ""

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
    """What makes it stale. Once delivered, a supplement is judged as a part of its order."""
    if history.base:
        return [] if history.delivery else list(_overtaken(history.order, history.base, state))
    return [one for one in untold_to(history, state) if not one.reason_left_out]


def untold_to(history: History, state: LineState, without: Collection[Order] = ()) -> list[Change]:
    """With what was left out on purpose. `without` are supplements about to be withdrawn."""
    written = {offer.key: offer for offer in history.order.issued.offers}
    told = history.journey.told
    for supplement in _as_delivered(history.supplements):
        offers = supplement.order.issued.offers
        if supplement.binds_the_crew and supplement.order not in without:
            written |= {offer.key: offer for offer in offers}
        else:
            told -= {offer.notice for offer in offers}
    written = {key: offer for key, offer in written.items() if not offer.ended}
    ahead, changes = history.journey.route_ahead, []
    for offer in offers_now(history.order, state):
        earlier = written.pop(offer.key, None)
        heard = _versions_of(offer.key, told)
        is_in_question = not offer.told and offer.site.lies_on(ahead)
        if is_in_question and (how := _news(offer, earlier, heard, bool(history.delivery))):
            changes.append(Change(how, offer.key, offer.text, offer, earlier))
    for key, earlier in written.items():
        is_known = history.delivery and _versions_of(key, told) == {taken_back(key)}
        if not (earlier.left_out or is_known or _lies_behind(earlier, history, state)):
            changes.append(Change(How.ENDED, key, earlier.text, None, earlier))
    return changes


def _as_delivered(supplements: list[History]) -> list[History]:
    """The crew goes by the one that it had last, whatever their numbers."""
    moments = {
        one.order.pk: (clock.minute_of(one.delivery.occurred_at), one.delivery.pk)
        for one in supplements
        if one.delivery
    }
    return sorted((one for one in supplements if one.delivery), key=lambda h: moments[h.order.pk])


def _versions_of(subject: str, told: set[str]) -> set[str]:
    return {key for key in told if Notice.subject_of(key) == subject}


def _news(offer: Offer, earlier: Offered | None, heard: set[str], is_out: bool) -> How | None:
    """`earlier` is the last written word on the item, and `heard` the versions that its run has."""
    if earlier is None or earlier.left_out:
        return None if offer.optional or offer.notice in heard else How.APPEARED
    if is_out and offer.notice in heard and offer.notice != earlier.notice:
        return None
    # The books are back at what the paper says, but the crew has been told otherwise since.
    is_contradicted = is_out and earlier.notice and heard - {earlier.notice}
    return How.CHANGED if earlier.text != offer.text or is_contradicted else None


def _lies_behind(item: Offered, history: History, state: LineState) -> bool:
    route, ahead = history.order.issued.route, history.journey.route_ahead
    if set(ahead) == set(route):
        return False
    site = Site(Record.objects.at_refs([item.entry]).get().values, frozenset(), state.catalog.atlas)
    return site.lies_on(route) and not site.lies_on(ahead)


def _overtaken(supplement: Order, base: History, state: LineState) -> Iterator[Change]:
    """Those of its items that the books no longer bear out."""
    now = {offer.key: offer for offer in offers_now(base.order, state)}
    for item in supplement.issued.offers:
        offer = now.get(item.key)
        if item.left_out:
            continue
        if offer and offer.text != item.text:
            yield Change(How.CHANGED, item.key, offer.text, offer, item)
        elif not (offer or item.ended):
            yield Change(How.ENDED, item.key, item.text, None, item)
