"""Whether the keys and devices that an order hands over are there to be handed over."""

from collections.abc import Sequence
from datetime import timedelta
from functools import cached_property

from django.utils.translation import gettext as _

from orders.history import History
from orders.models import Order
from orders.selectors import live_orders
from vulog import clock
from vulog.logbook.models import Custody
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Asset, Post

# A train number comes round again the next day, with another crew.
SAME_CREW_WITHIN = timedelta(hours=12)


class KeyBoard:
    """A line's keys as the writer of an order for these trains finds them."""

    def __init__(
        self, post: Post, state: LineState, trains: Sequence[str], withdraws: Sequence[History]
    ) -> None:
        self.post, self.state, self.trains, self.withdraws = post, state, trains, withdraws
        self._line = KnownLine(state)

    def obstacle(self, asset: Asset) -> str:
        """Why it cannot go out on this order, or nothing."""
        held = self.state.custody.get(asset.slug)
        if held and not self.is_with_the_crew(held):
            cause = _("%(asset)s már ki van adva (%(holder)s). Előbb jegyezze elő a visszavételét.")
            return cause % {"asset": asset, "holder": held.holder}
        if self._was_left_elsewhere(asset):
            cause = _(
                "%(asset)s a naplók szerint máshol van: %(place)s. Előbb az ottani kiadását és az "
                "itteni visszavételét kell előjegyezni."
            )
            return cause % {"asset": asset, "place": self._line.whereabouts(asset.slug)}
        if promised := self._promised.get(asset.slug):
            cause = _(
                "%(asset)s már szerepel egy még kézbesítendő rendelkezésen: %(post)s, %(order)s."
            )
            return cause % {"asset": asset, "post": promised.post, "order": promised}
        return ""

    def is_with_the_crew(self, held: Custody) -> bool:
        """It went to this crew on the order now replaced, or a while ago through the log."""
        if held.opened_by.entry.annex.order:
            crews = ({*history.journey.numbers} for history in self.withdraws)
            return any(held.train in crew and not crew.isdisjoint(self.trains) for crew in crews)
        if not any(held.train in self._line.train(number).numbers for number in self.trains):
            return False
        return clock.now() - held.opened_at < SAME_CREW_WITHIN

    def _was_left_elsewhere(self, asset: Asset) -> bool:
        """Its home alone proves nothing: a scotch that belongs out on the line is issued here."""
        here = self.post.place_id
        is_away = here and self._line.kept_elsewhere(asset.slug, here)
        return bool(is_away and self.state.last_return(asset.slug))

    @cached_property
    def _promised(self) -> dict[str, Order]:
        replaced = [history.order for history in self.withdraws]
        return {
            asset: history.order
            for history in live_orders(self.state.line)
            if not history.delivery and history.order not in replaced
            for asset in history.order.issued.hands_over
        }
