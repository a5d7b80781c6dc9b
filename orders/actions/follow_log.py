"""Keeps the order book and the traffic log in agreement when a delivery's entry is amended."""

from django.utils.translation import gettext as _

from orders.actions.log_delivery import KEY_ISSUE, fields_filled_in
from orders.actions.void_delivery import append_void
from orders.contents import Delivered
from orders.history import history_of
from orders.models import Order
from vulog.ledger.models import Record
from vulog.refusals import Invalid


def follow_amendment(record: Record, **_signal: object) -> None:
    """Receives `entry_written`, inside the amendment's transaction: a refusal undoes it."""
    old, first = record.amends, record.origin
    if not (old and first and first.entry.annex.order):
        return
    issue = Record.objects.at_refs([first.entry.annex.order])
    order = Order.objects.filter(record__in=issue).first()
    delivery = history_of(order).delivery if order else None
    if not (order and delivery and first.ref in Delivered.of(delivery).entries):
        return
    if record.kind == Record.VOID:
        if first.duty != KEY_ISSUE:
            append_void(record.author, order, delivery, record.entry.reason, None)
    # An older release let such an entry be changed: that may stay, or be put back.
    elif _stated(record, order) not in (_stated(old, order), _stated(first, order)):
        cause = _(
            "Ezt a sort egy rendelkezés kézbesítése írta (%(order)s), és a javítás után eltérne "
            "tőle. Vonja vissza a kézbesítést a rendelkezés lapján, és jegyezze elő újra."
        )
        raise Invalid({"values": cause % {"order": order}})


def _stated(entry: Record, order: Order) -> list[object]:
    """What the order book says too. The desk's form sends the keys in an order of its own."""
    values = (entry.values.get(name) for name in fields_filled_in(order))
    return [entry.occurred_at, *(sorted(one) if isinstance(one, list) else one for one in values)]
