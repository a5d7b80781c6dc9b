"""Undoes a mistaken delivery, so that the order can be delivered again."""

from django.utils.translation import gettext as _

from orders.contents import DeliveryVoided
from orders.history import History, entries_written_by, history_of
from orders.models import Order
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.logbook.amendments import void_entry
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.models import Custody
from vulog.logbook.state.shifts import require_on_duty
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Stale
from vulog.rulebook.fields.types import read_reason


def void_delivery(
    *,
    author: Person,
    order: Order,
    reason: str,
    key: str,
    seen: str = "",
    countersigned_by: str = "",
) -> Record:
    """Voids the delivery and what it wrote in the traffic log, the issue of keys included.

    `seen` is the reference of the delivery that is meant. Whoever countersigned the keys must do
    so again. Raises `NotAllowed`, `Invalid` or `Stale`, having written nothing.
    """
    reason = read_reason(reason)
    attempt = Attempt.of(author, key, "void-delivery", order.record.ref, seen, reason)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        require_on_duty(author, order.post)
        history = history_of(order)
        delivery = _delivery_meant(history, seen)
        entries = [entry for entry in entries_written_by(delivery) if entry.kind != Record.VOID]
        _require_keys_untouched(history, entries)
        # First, or the void of the delivery's own entry would void the delivery a second time.
        void = append_void(author, order, delivery, reason, attempt)
        for entry in reversed(entries):
            void_entry(
                author=author,
                record=entry,
                reason=reason,
                key=f"void/{order.code}/{entry.number}",
                countersigned_by=countersigned_by if signers_of(entry).countersigner else "",
            )
        return void


def is_countersigned(delivery: Record) -> bool:
    entries = entries_written_by(delivery)
    return any(signers_of(one).countersigner for one in entries if one.kind != Record.VOID)


def append_void(
    author: Person | None, order: Order, delivery: Record, reason: str, attempt: Attempt | None
) -> Record:
    return append(
        post=order.post,
        book=BookKind.ORDER,
        kind=Record.VOID,
        author=author,
        text=f"{order.label}: a kézbesítés előjegyzése visszavonva: {reason}",
        content=DeliveryVoided(order=order.record.ref, reason=reason).as_stored(),
        trains=order.trains,
        assets=delivery.body["assets"],
        amends=delivery,
        attempt=attempt,
    )


def _delivery_meant(history: History, seen: str) -> Record:
    if history.delivery is None and history.deliveries:
        raise Stale(_("Ezt a kézbesítést már visszavonták."))
    if history.delivery is None:
        raise Stale(_("Ezt a rendelkezést még nem kézbesítették."))
    if seen and seen != history.delivery.ref:
        raise Stale(_("A rendelkezést közben újra kézbesítették. Nézze meg az új kézbesítést."))
    return history.delivery


def _require_keys_untouched(history: History, entries: list[Record]) -> None:
    """No later record may rest on an issue of keys that is about to be struck."""
    issued = list(Custody.objects.filter(ref__in=[entry.origin_ref for entry in entries]))
    for held in issued:
        if returned := held.closed_by:
            cause = _(
                "%(asset)s azóta visszaérkezett (%(post)s, %(number)s. sor). Ha az is téves, előbb "
                "azt a sort vonja vissza. Ha valóban ki volt adva, a naplóban csak a kézbesítés "
                "sorát vonja vissza."
            )
            raise Stale(
                cause % {"asset": held.asset, "post": returned.post, "number": returned.number}
            )
    assets = {held.asset_id for held in issued}
    while assets and history.replacement:
        history = history.replacement
        later = history.order
        if history.delivery and assets.intersection(later.issued.hands_over):
            cause = _(
                "A kiadott kulcsok egy később kézbesített rendelkezésen is szerepelnek: %(order)s. "
                "Előbb annak a kézbesítését vonja vissza."
            )
            raise Stale(cause % {"order": later})
