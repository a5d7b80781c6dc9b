"""What has become of an order. It is read from the records each time, never from a column."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from orders.contents import Delivered, Sequel, Withdrawn
from orders.journey import Journey, RunsAround
from orders.models import Order
from vulog import clock
from vulog.ledger.models import Book, Record


class Status(models.TextChoices):
    ISSUED = "issued", _("kézbesítendő")
    DELIVERED = "delivered", _("kézbesítve")
    WITHDRAWN = "withdrawn", pgettext_lazy("order", "visszavonva")
    CANCELLED = "cancelled", _("érvénytelenítve")
    RETIRED = "retired", _("a vonat elmarad")


@dataclass(frozen=True)
class History:
    order: Order
    # The records that followed the issue, the oldest first.
    events: list[Record]
    _shelf: "_Shelf" = field(repr=False, compare=False)

    @property
    def deliveries(self) -> list[Record]:
        return [event for event in self.events if event.kind == Order.DELIVERY]

    @property
    def delivery(self) -> Record | None:
        """The one that has not been voided."""
        voided = {event.amends_id for event in self.events}
        return next((one for one in self.deliveries if one.pk not in voided), None)

    @property
    def withdrawal(self) -> Record | None:
        """By a new order. A supplement goes with the order that it cites."""
        own = next((one for one in self._endings if Withdrawn.of(one).by), None)
        return own or (self.base.withdrawal if self.base and not self.cancellation else None)

    @property
    def cancellation(self) -> Record | None:
        """It never left the office."""
        return next((one for one in self._endings if not Withdrawn.of(one).by), None)

    @property
    def successor(self) -> Withdrawn | None:
        """Names the order that withdrew it."""
        return Withdrawn.of(self.withdrawal) if self.withdrawal else None

    @property
    def replacement(self) -> "History | None":
        return self._shelf.at(self.successor.by) if self.successor else None

    @property
    def replaced(self) -> "History | None":
        """The order that this one withdrew."""
        return self._shelf.at(ref) if (ref := self.order.issued.replaces) else None

    @property
    def withdrawn_from_crew(self) -> "History | None":
        """The delivered order that it withdraws, past any replacements that never left."""
        earlier = self.replaced
        while earlier and not earlier.delivery:
            earlier = earlier.replaced
        return earlier

    @property
    def base(self) -> "History | None":
        """The order that a supplement cites."""
        return self._shelf.at(ref) if (ref := self.order.issued.supplements) else None

    @property
    def supplements(self) -> list["History"]:
        ref = self.order.record.ref
        return [one for one in self._shelf.with_supplements if one.order.issued.supplements == ref]

    @property
    def withdrawal_undelivered(self) -> bool:
        """The crew holds it and has not had its withdrawal, so it still binds them."""
        later = self.replacement if self.delivery else None
        while later and not later.delivery:
            if not later.replacement:
                return True
            later = later.replacement
        return False

    @property
    def binds_the_crew(self) -> bool:
        return bool(self.delivery and (not self.withdrawal or self.withdrawal_undelivered))

    @property
    def owed_withdrawal(self) -> "History | None":
        """The order to deliver, so that the crew has this one's withdrawal."""
        later = self.replacement if self.withdrawal_undelivered else None
        while later and later.replacement:
            later = later.replacement
        return later

    @cached_property
    def journey(self) -> Journey:
        return self.base.journey if self.base else self._shelf.journey_of(self)

    @property
    def prints(self) -> list[Record]:
        return [event for event in self.events if event.kind == Order.PRINT]

    @property
    def status(self) -> Status:
        if self.cancellation:
            return Status.CANCELLED
        if self.withdrawal:
            return Status.WITHDRAWN
        if self.delivery:
            return Status.DELIVERED
        cancelled = self.journey.cancellation
        is_retired = cancelled and (self.journey.is_over or cancelled.origin_key > self.order.pk)
        return Status.RETIRED if is_retired else Status.ISSUED

    @property
    def awaits_delivery(self) -> bool:
        return self.status == Status.ISSUED

    @property
    def is_in_play(self) -> bool:
        """A crew is to get it, or is bound by it. It has not expired, nor is its run over."""
        is_current = self.order.live_until > clock.now()
        return (
            is_current
            and (self.binds_the_crew or self.awaits_delivery)
            and not self.journey.is_over
        )

    @property
    def is_live(self) -> bool:
        return self.is_in_play and not self.withdrawal

    @property
    def _endings(self) -> list[Record]:
        return [event for event in self.events if event.kind == Order.WITHDRAWAL]


class _Shelf:
    """Histories that were read together. What one needs besides is read once, for all of them."""

    def __init__(self) -> None:
        self._histories: dict[str, History] = {}
        self._runs: dict[int, RunsAround] = {}

    def read(self, orders: list[Order]) -> list[History]:
        """Each later record repeats its order's train, whose index finds it."""
        if new := [order for order in orders if order.record.ref not in self._histories]:
            later = Record.objects.filter(
                train__in={order.record.train for order in new},
                book__in={Book.SYSTEM, *(order.record.book_id for order in new)},
                kind__in=[Order.DELIVERY, Order.WITHDRAWAL, Order.PRINT, Record.VOID],
                pk__gt=min(order.pk for order in new),
            )
            events = defaultdict(list)
            for record in later.order_by("pk"):
                events[Sequel.of(record).order].append(record)
            for order in new:
                self._histories[order.record.ref] = History(order, events[order.record.ref], self)
        return [self._histories[order.record.ref] for order in orders]

    def at(self, ref: str) -> History:
        if ref not in self._histories:
            self.read(list(_orders().filter(record__in=Record.objects.at_refs([ref]))))
        return self._histories[ref]

    @cached_property
    def with_supplements(self) -> list[History]:
        """A supplement expires with its order, and is found by that."""
        expiries = {one.order.live_until for one in self._histories.values()}
        return self.read(list(_orders().filter(live_until__in=expiries).order_by("pk")))

    def journey_of(self, history: History) -> Journey:
        order = history.order
        if order.pk not in self._runs:
            line, all_read = order.post.line_id, self._histories.values()
            orders = [one.order for one in all_read if one.order.post.line_id == line]
            self._runs |= dict.fromkeys((one.pk for one in orders), RunsAround(line, orders))
        return self._runs[order.pk].journey_of(order, history.delivery)


def _orders() -> models.QuerySet[Order]:
    return Order.objects.select_related("record", "post__line")


def entries_written_by(delivery: Record) -> list[Record]:
    """The newest version of each entry in the traffic log, which may be its void."""
    firsts = Record.objects.at_refs(Delivered.of(delivery).entries).order_by("number")
    return [first.latest() for first in firsts]


def history_of(order: Order) -> History:
    return histories_of([order])[0]


def histories_of(orders: Iterable[Order]) -> list[History]:
    return _Shelf().read(list(orders))


def histories_at(refs: Iterable[str]) -> list[History]:
    """By the references of their issue records."""
    return histories_of(_orders().filter(record__in=Record.objects.at_refs(refs)))
