"""An order that never left the office is cancelled. No crew has to be told of that."""

from django.utils.translation import gettext as _

from orders.contents import Withdrawn
from orders.extensions import order_cancelled
from orders.history import History, history_of
from orders.models import Order
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.logbook.state.shifts import require_on_duty
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Stale
from vulog.rulebook.fields.types import read_reason


def cancel_order(*, author: Person, order: Order, reason: str, key: str) -> Record:
    """Raises `NotAllowed`, `Invalid` or `Stale`, having written nothing."""
    reason = read_reason(reason)
    attempt = Attempt.of(author, key, "cancel-order", order.record.ref, reason)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        require_on_duty(author, order.post)
        if cause := obstacle_to_cancelling(history_of(order)):
            raise Stale(cause)
        order_cancelled.send(Order, order=order)
        return append(
            post=order.post,
            book=BookKind.ORDER,
            kind=Order.WITHDRAWAL,
            author=author,
            text=f"{order.label}: kézbesítés nélkül érvénytelenítve: {reason}",
            content=Withdrawn(order=order.record.ref, reason=reason).as_stored(),
            trains=order.trains,
            attempt=attempt,
        )


def obstacle_to_cancelling(history: History) -> str:
    if history.cancellation:
        return _("Ezt a rendelkezést már érvénytelenítették.")
    if history.withdrawal:
        return _("Ezt a rendelkezést már visszavonták.")
    if history.delivery:
        return _("Ezt a rendelkezést már kézbesítették, ezért csak új rendelkezés vonhatja vissza.")
    earlier = history.withdrawn_from_crew
    if earlier and not earlier.journey.is_over:
        cause = _(
            "Ez vonja vissza azt a rendelkezést, amely a vonatnál van: %(order)s. "
            "Kézbesítse, vagy cserélje újra."
        )
        return cause % {"order": earlier.order}
    return ""
