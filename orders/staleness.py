"""Which live orders no longer say what the books say."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from orders.history import History
from orders.models import Order
from orders.selectors import live_orders
from orders.text.offers import offers_for
from orders.text.terms import terms_of_order
from vulog.logbook.state.line_state import LineState
from vulog.network.atlas import Atlas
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

    @property
    def post(self) -> str:
        """Whose book holds the item."""
        return self.key.partition(":")[2].partition(".")[0]


@dataclass(frozen=True)
class StaleOrder:
    history: History
    changes: list[Change]


def stale_orders(post: Post, live: Sequence[History] | None = None) -> list[StaleOrder]:
    """Those that the post issued or asked for, and those that its own entries have overtaken."""
    live = live_orders(post.line_id) if live is None else live
    atlas, state, stale = catalog_of(post.line).atlas, LineState(post.line_id), []
    for history in live:
        order = history.order
        changes = list(_changes(order, state, atlas))
        concerned = [order.post_id, order.issued.values.get("ordered_by")]
        if changes and post.slug in [*concerned, *(change.post for change in changes)]:
            stale.append(StaleOrder(history, changes))
    return stale


def _changes(order: Order, state: LineState, atlas: Atlas) -> Iterator[Change]:
    spec = order.template.spec
    terms, route = terms_of_order(order, atlas, state), order.issued.route
    now = offers_for(spec, terms, route, state.items(), atlas, order.record.occurred_at)
    then = {offer.key: offer for offer in order.issued.offers}
    for offer in now:
        earlier = then.pop(offer.key, None)
        if not offer.told and (earlier is None or earlier.text != offer.text):
            yield Change(How.CHANGED if earlier else How.APPEARED, offer.key, offer.text)
    yield from (Change(How.ENDED, k, o.text) for k, o in then.items() if not o.left_out)
