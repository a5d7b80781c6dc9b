"""Every step of a delivery to the cab is a record in the order book of the order's post."""

from cab.contents import Kind
from orders.contents import Sequel
from orders.models import Order
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.network.models import Person


def note(
    order: Order,
    kind: Kind,
    text: str,
    content: Sequel,
    author: Person | None = None,
    attempt: Attempt | None = None,
) -> Record:
    """What a crew does has no author, for a crew has no account."""
    return append(
        post=order.post,
        book=BookKind.ORDER,
        kind=kind.value,
        author=author,
        text=text,
        content=content.as_stored(),
        trains=order.trains,
        attempt=attempt,
    )
