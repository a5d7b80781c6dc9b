"""One crew's journey together with every order that any post has written for it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from django.conf import settings
from django.db.models import Q

from orders.actions.deliver import obstacle_to_delivery
from orders.history import History, histories_of, history_of
from orders.models import Order
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.models import Claim, Run
from vulog.network.atlas import Atlas
from vulog.rulebook.catalog import catalog_of

# No journey's orders lie further apart. It only keeps the query short.
LONGEST = timedelta(days=2)


@dataclass(frozen=True)
class Trip:
    """Found again from one of its orders each time, so that it follows every correction."""

    order: Order

    @cached_property
    def own(self) -> History:
        return history_of(self.order)

    @cached_property
    def histories(self) -> list[History]:
        """The oldest first. An order for both ways joins those for the way out and back."""
        found, asked = {self.order.pk: self.own}, set[str]()
        near: dict[int, History] = {}
        while numbers := {n for one in found.values() for n in one.journey.numbers} - asked:
            asked |= numbers
            near |= {one.order.pk: one for one in self._written_for(numbers)}
            while joined := {
                pk: other
                for pk, other in near.items()
                if pk not in found and any(_share_crew(one, other) for one in found.values())
            }:
                found |= joined
        return [found[pk] for pk in sorted(found)]

    @property
    def orders(self) -> list[Order]:
        return [one.order for one in self.histories]

    @cached_property
    def numbers(self) -> set[str]:
        return {number for one in self.histories for number in one.journey.numbers}

    @property
    def number(self) -> str:
        return self._longest.journey.number

    @property
    def run(self) -> Run | None:
        journey = self._longest.journey
        return journey.current or next(reversed(journey.runs), None)

    @property
    def ends_by(self) -> datetime:
        """When it is over even if the books never see the train arrive."""
        return max(order.live_until for order in self.orders)

    @cached_property
    def is_over(self) -> bool:
        telling = [one for one in self.histories if one.delivery or one.awaits_delivery]
        return self.ends_by <= clock.now() or not any(map(_goes_on, telling or self.histories))

    @property
    def atlas(self) -> Atlas:
        return catalog_of(self.order.post.line).atlas

    @property
    def given(self) -> list[History]:
        """What the crew has had, in any way, and withdrawn ones too."""
        return [one for one in self.histories if one.delivery]

    def history_of(self, order: Order) -> History:
        return next(one for one in self.histories if one.order == order)

    def why_undeliverable(self, order: Order) -> str:
        return obstacle_to_delivery(self.history_of(order))

    def has_moved_since(self, record: Record) -> bool:
        """An arrival is not a move: it is often logged after the driver has said so."""
        run = self.run
        is_moving = run and run.state == Run.State.UNDER_WAY
        return bool(run and is_moving and run.moved_by_id and run.moved_by_id > record.pk)

    def may_be_at(self, place: str, *, open_line: bool) -> bool:
        """Whether the books allow it. On the open line, `place` is the last one passed."""
        run = self.run
        if run is None or run.is_over or not (run.is_on_line or run.reported):
            return not open_line and place in self._starts()
        if any(claim.kind == Claim.STANDING for claim in run.held):
            return not open_line and place == run.place
        loosely = catalog_of(self.order.post.line).times.follows_loosely
        ways = [c.way for c in run.held if loosely or c.kind in (Claim.MOVING, Claim.FAILED)]
        if loosely and run.place and run.destination:
            ways.append(self.atlas.route(run.place, run.destination))
        return place == run.place or any(place in (way[:-1] if open_line else way) for way in ways)

    def _starts(self) -> set[str]:
        """Where a train that has not been seen on the line may get its order."""
        starts = {self.run.origin, self.run.place} if self.run else set()
        for order in self.orders:
            starts |= set(order.issued.route[:1] or [order.post.place_id or ""])
        return starts

    @property
    def _longest(self) -> History:
        """A supplement may name one train only, where the first order names the return too."""
        return max(
            self.histories, key=lambda one: (not one.journey.is_over, len(one.journey.numbers))
        )

    def _written_for(self, numbers: set[str]) -> list[History]:
        order = self.order
        near = Order.objects.filter(
            Q(record__train__in=numbers) | Q(record__other_train__in=numbers),
            post__line=order.post.line_id,
            live_until__range=(order.live_until - LONGEST, order.live_until + LONGEST),
        )
        return histories_of(near.exclude(pk=order.pk).select_related("record", "post__line"))


def _share_crew(one: History, other: History) -> bool:
    ours, theirs = one.journey.runs, other.journey.runs
    if ours or theirs:
        return not {run.ref for run in ours}.isdisjoint(run.ref for run in theirs)
    # The books know of no run yet.
    first, last = sorted([one.order, other.order], key=lambda order: order.pk)
    is_in_time = last.record.occurred_at < first.live_until
    return is_in_time and not set(first.trains).isdisjoint(last.trains)


def _goes_on(history: History) -> bool:
    """A crew keeps its orders for a while when the books have only lost sight of its train."""
    journey = history.journey
    last = journey.runs[-1] if journey.runs else None
    if journey.is_over and last and not last.is_over:
        return clock.now() < last.until + timedelta(hours=settings.CAB_LAPSED_RUN_HOURS)
    return not journey.is_over
