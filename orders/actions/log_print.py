"""Every print of an order is logged, and every print is the file that was frozen at its issue."""

from django.utils.translation import gettext as _

from orders.contents import Printed
from orders.history import history_of
from orders.models import Order
from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.logbook.state.shifts import shift_at
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import NotAllowed


def log_print(*, person: Person, order: Order, key: str) -> Record:
    """Call it before handing out `selectors.file_of(order)`.

    Only the person on duty writes in the post's book; other readers' prints go in the system book.
    """
    attempt = Attempt.of(person, key, Order.PRINT, order.record.ref)
    with line_locked(order.post.line_id):
        shift = shift_at(order.post)
        on_duty = person.is_active and shift is not None and shift.person == person
        if not (on_duty or person.may_read(order.post)):
            raise NotAllowed(_("Ennek a szolgálati helynek a könyveit nem olvashatja."))
        with system_book_locked():
            if earlier := attempt.earlier():
                return earlier
            count = len(history_of(order).prints) + 1
            printed = Printed(order=order.record.ref, count=count, sha256=order.file.sha256)
            what = "nyomtatás" if order.number else "letöltés"
            return append(
                post=order.post if on_duty else None,
                book=BookKind.ORDER if on_duty else BookKind.SYSTEM,
                kind=Order.PRINT,
                author=person,
                text=f"{order.label} ({order.post}): {count}. {what}.",
                content=printed.as_stored(),
                trains=order.trains,
                attempt=attempt,
            )
