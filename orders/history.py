"""What has become of an order. It is read from the records each time, never from a column."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from orders.contents import Delivered, Sequel, Withdrawn
from orders.models import Order
from vulog.ledger.models import Book, Record


class Status(models.TextChoices):
    ISSUED = "issued", _("kézbesítendő")
    DELIVERED = "delivered", _("kézbesítve")
    WITHDRAWN = "withdrawn", pgettext_lazy("order", "visszavonva")


@dataclass(frozen=True)
class History:
    order: Order
    # The records that followed the issue, the oldest first.
    events: list[Record]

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
        return next((event for event in self.events if event.kind == Order.WITHDRAWAL), None)

    @property
    def successor(self) -> Withdrawn | None:
        """Names the order that withdrew it."""
        return Withdrawn.of(self.withdrawal) if self.withdrawal else None

    @property
    def prints(self) -> list[Record]:
        return [event for event in self.events if event.kind == Order.PRINT]

    @property
    def status(self) -> Status:
        if self.withdrawal:
            return Status.WITHDRAWN
        return Status.DELIVERED if self.delivery else Status.ISSUED


def entries_written_by(delivery: Record) -> list[Record]:
    """The newest version of each entry in the traffic log, which may be its void."""
    firsts = Record.objects.at_refs(Delivered.of(delivery).entries).order_by("number")
    return [first.latest() for first in firsts]


def history_of(order: Order) -> History:
    return histories_of([order])[0]


def histories_of(orders: Iterable[Order]) -> list[History]:
    """One query. Each later record repeats its order's train, whose index finds it."""
    orders = list(orders)
    if not orders:
        return []
    later = Record.objects.filter(
        train__in={order.record.train for order in orders},
        book__in={Book.SYSTEM, *(order.record.book_id for order in orders)},
        kind__in=[Order.DELIVERY, Order.WITHDRAWAL, Order.PRINT, Record.VOID],
        pk__gt=min(order.pk for order in orders),
    )
    events = defaultdict(list)
    for record in later.order_by("pk"):
        events[Sequel.of(record).order].append(record)
    return [History(order, events[order.record.ref]) for order in orders]
