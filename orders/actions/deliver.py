"""Delivery: who took the order and when, its entry in the log, and the keys that went with it."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.actions.log_delivery import log_delivery
from orders.actions.receipt import CAB, method_of, read_cab_receipt, read_receipt
from orders.contents import Delivered
from orders.history import History, Status, history_of
from orders.models import Order
from vulog import clock
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.shifts import require_on_duty, shift_at
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Invalid, Stale
from vulog.rulebook.fields.values import Reading


def deliver_order(*, author: Person, order: Order, values: Mapping[str, Any], key: str) -> Record:
    """`values` are those of `receipt.delivery_fields`. An e-mail is delivered by sending it.

    Raises `NotAllowed`, `Invalid` or `Stale`, having written nothing.
    """
    attempt = Attempt.of(author, key, Order.DELIVERY, order.record.ref, values)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        require_on_duty(author, order.post)
        history = history_of(order)
        _require_deliverable(history)
        reading = read_receipt(order, values, hands_over=bool(_to_hand_over(history)))
        return _deliver(author, history, reading, attempt)


def deliver_to_cab(
    *,
    order: Order,
    receipt: str,
    signer: str,
    text_hash: str,
    key: str,
    role: str = "driver",
    keys_received: bool = False,
) -> Record:
    """The crew's `receipt`, a record's reference, is the delivery. Whoever is on duty writes it.

    Raises `Invalid` or `Stale`, having written nothing.
    """
    with line_locked(order.post.line_id):
        history = history_of(order)
        if history.delivery and Delivered.of(history.delivery).receipt == receipt:
            return history.delivery
        _require_deliverable(history)
        if text_hash != order.text_hash:
            raise Stale(_("A visszaigazolás nem ennek a rendelkezésnek a szövegére szól."))
        if (shift := shift_at(order.post)) is None:
            cause = _("Itt most senki sincs szolgálatban, így nem jegyezhető elő: %(post)s.")
            raise Stale(cause % {"post": order.post})
        reading = read_cab_receipt(order, signer, role)
        if _to_hand_over(history) and not keys_received:
            cause = _("A rendelkezéssel kulcs vagy eszköz is jár. Igazolja az átvételüket.")
            raise Invalid({"keys_received": cause})
        attempt = Attempt.of(shift.person, key, Order.DELIVERY, order.record.ref, receipt)
        if attempt.earlier():
            raise Stale(_("Ezt a kézbesítést már visszavonták."))
        proof = {"receipt": receipt, "text_hash": text_hash}
        return _deliver(shift.person, history, reading, attempt, **proof)


def still_to_hand_over(order: Order) -> list[str]:
    """The keys and devices on it that its crew does not have yet."""
    return _to_hand_over(history_of(order))


def obstacle_to_delivery(history: History) -> str:
    causes = {
        Status.WITHDRAWN: _("Ezt a rendelkezést visszavonták, nem kézbesíthető."),
        Status.DELIVERED: _("Ezt a rendelkezést már kézbesítették."),
        Status.CANCELLED: _("Ezt a rendelkezést érvénytelenítették, nem kézbesíthető."),
        Status.RETIRED: _("A vonat elmarad, ezért ez a rendelkezés nem kézbesíthető."),
    }
    if history.awaits_delivery and history.base and not history.base.delivery:
        cause = _("A kiegészített rendelkezés nincs a vonatnál: %(order)s.")
        return cause % {"order": history.base.order}
    return causes.get(history.status, "")


def _require_deliverable(history: History) -> None:
    if cause := obstacle_to_delivery(history):
        raise Stale(cause)


def _require_crew_still_out(history: History, moment: datetime) -> None:
    """A supplement is for the crew that holds its order, never for the number's next run."""
    if not (history.base and history.journey.is_over):
        return
    last = history.journey.runs[-1]
    if last.state == Run.State.ENDED and clock.minute_of(moment) > last.until:
        cause = _("Ez a menet már véget ért. Ha még előtte kézbesítette, adja meg az időpontját.")
        raise Invalid({"delivered_at": cause})


def _to_hand_over(history: History) -> list[str]:
    order = history.order
    custody = LineState(order.post.line_id).custody if order.issued.hands_over else {}
    crew = {
        *history.journey.numbers,
        *(history.replaced.journey.numbers if history.replaced else ()),
    }
    return [a for a in order.issued.hands_over if a not in custody or custody[a].train not in crew]


def _deliver(
    author: Person, history: History, reading: Reading, attempt: Attempt, **proof: str
) -> Record:
    order, assets = history.order, _to_hand_over(history)
    given = reading.values.pop("delivered_at", None)
    moment = datetime.fromisoformat(given) if given else None
    _require_crew_still_out(history, moment or clock.now())
    entries = log_delivery(author, history, reading, assets, moment)
    return append(
        post=order.post,
        book=BookKind.ORDER,
        kind=Order.DELIVERY,
        author=author,
        text=_sentence(order, reading),
        content=Delivered(
            order=order.record.ref,
            values=reading.values,
            entries=tuple(entry.ref for entry in entries),
            **proof,
        ).as_stored(),
        occurred_at=moment,
        trains=order.trains,
        assets=assets,
        attempt=attempt,
    )


def _sentence(order: Order, reading: Reading) -> str:
    terms = reading.terms
    if method_of(reading.values) == CAB:
        signer = f"{terms['receiver']} ({terms['receiver_role']})"
        return f"{order.label}: a vezetőálláson pontonként visszaigazolta: {signer}."
    if order.number is None:
        return f"{order.label}: elküldve. Címzett: {terms['receiver']}."
    receiver = f"{terms['receiver']} ({terms['receiver_role']})"
    if not terms["dictated"]:
        return f"{order.label}: kézbesítve. Átvette: {receiver}."
    return (
        f"{order.label}: lediktálva hangrögzítős értekező berendezésen. "
        f"Helyesen visszaolvasta: {receiver}. {order.record.author_name} s.k."
    )
