"""The answer to an order's QR code. It holds nothing about any person."""

import hashlib
from dataclasses import dataclass
from typing import Literal

from orders.document.check_code import read_code
from orders.history import History, Status, history_of
from orders.models import Order
from vulog.ledger import canonical
from vulog.ledger.models import StoredFile


@dataclass(frozen=True)
class Check:
    verdict: Literal["genuine", "withdrawn", "withdrawal-undelivered", "cancelled", "unknown"]
    order: Order | None = None
    history: History | None = None


def check_order(typed: str) -> Check:
    code = read_code(typed)
    order = Order.objects.select_related("record", "post").filter(code=code).first()
    if order is None or not _is_whole(order):
        return Check("unknown")
    history = history_of(order)
    if history.status in (Status.CANCELLED, Status.RETIRED):
        return Check("cancelled", order, history)
    if history.withdrawal_undelivered:
        return Check("withdrawal-undelivered", order, history)
    return Check("withdrawn" if history.withdrawal else "genuine", order, history)


def _is_whole(order: Order) -> bool:
    record = order.record
    if canonical.digest(record.canonical) != record.hash or order.issued.code != order.code:
        return False
    stored = StoredFile.objects.filter(sha256=order.file.sha256).first()
    return stored is not None and hashlib.sha256(stored.content).hexdigest() == stored.sha256
