"""Delivery: who took the order and when, its entry in the log, and the keys that went with it."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from orders.actions.receipt import CAB, method_of, read_cab_receipt, read_receipt
from orders.contents import Delivered
from orders.history import History, Status, history_of
from orders.models import Order
from orders.text.offers import offers_now
from orders.text.terms import terms_of_order
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.logbook.entries import record_entry
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.open_spans import LAST
from vulog.logbook.state.shifts import require_on_duty, shift_at
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Invalid, Stale
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.field_types import LONG_TEXT_LIMIT
from vulog.rulebook.formulas import evaluate
from vulog.rulebook.terms import stored
from vulog.rulebook.values import Reading

DELIVERED, KEY_ISSUE = "order-delivered", "key-issue"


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
        _require_undelivered(history)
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
        _require_undelivered(history)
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


def fields_filled_in(order: Order) -> list[str]:
    """Those of the delivery's entries that repeat the order book."""
    if email := order.template.spec.email:
        return list(email.values)
    return [
        *("train", "return_train", "order_number", "receiver", "method", "text"),
        *("asset", "holder"),
    ]


def _require_undelivered(history: History) -> None:
    causes = {
        Status.WITHDRAWN: _("Ezt a rendelkezést visszavonták, nem kézbesíthető."),
        Status.DELIVERED: _("Ezt a rendelkezést már kézbesítették."),
        Status.CANCELLED: _("Ezt a rendelkezést érvénytelenítették, nem kézbesíthető."),
        Status.RETIRED: _("A vonat elmarad, ezért ez a rendelkezés nem kézbesíthető."),
    }
    if cause := causes.get(history.status):
        raise Stale(cause)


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
    entries = [
        _log(author, history, duty, facts, moment)
        for duty, facts in _entries(history, reading, assets).items()
    ]
    return append(
        post=order.post,
        book=BookKind.ORDER,
        kind=Order.DELIVERY,
        author=author,
        text=_sentence(order, reading),
        content=Delivered(
            order=order.record.ref,
            values=reading.values,
            entries=tuple(entry.ref for entry in entries if entry),
            **proof,
        ).as_stored(),
        occurred_at=moment,
        trains=order.trains,
        assets=assets,
        attempt=attempt,
    )


def _notices_told(history: History, moment: datetime | None) -> list[str]:
    """Those that its text holds, as the books had them at the delivery."""
    order = history.order
    state = LineState(order.post.line_id, at=(moment, LAST) if moment else None)
    printed = {(one.key, one.text) for one in order.issued.offers if not one.left_out}
    return [
        offer.key
        for offer in offers_now((history.base or history).order, state)
        if offer.notice
        and ((offer.key, offer.text) in printed or (offer.told and not history.base))
    ]


def _entries(history: History, reading: Reading, assets: list[str]) -> dict[str, dict[str, Any]]:
    """By duty, what the traffic log is told. A duty takes the facts that it has a field for."""
    order, receiver = history.order, reading.values["receiver"]
    if email := order.template.spec.email:
        atlas, state = catalog_of(order.post.line).atlas, LineState(order.post.line_id)
        terms = terms_of_order(order, atlas, state)
        terms["items"] = [
            {"text": item.text, "clause": item.place if item.source == "template" else 0}
            for item in order.issued.items
        ]
        return {email.duty: {n: stored(evaluate(one, terms)) for n, one in email.values.items()}}
    facts = {
        "train": history.journey.number,
        "return_train": history.journey.return_number,
        "order_number": order.label,
        "receiver": receiver,
    }
    role = str(reading.terms["receiver_role"])
    keys = facts | {"asset": assets, "holder": receiver, "countersigner_role": role}
    if method := method_of(reading.values):
        # The order book has the text whole.
        text = Truncator(order.text).chars(LONG_TEXT_LIMIT) if method != CAB else None
        facts |= {"method": method, "text": text}
    return {DELIVERED: facts} | ({KEY_ISSUE: keys} if assets else {})


def _log(
    author: Person, history: History, slug: str, facts: Mapping[str, Any], moment: datetime | None
) -> Record | None:
    order = history.order
    duty = catalog_of(order.post.line).duties_at(order.post).get(slug)
    if duty is None and slug == DELIVERED:
        # This post's rulebooks ask for no entry in the log; the order book has the delivery.
        return None
    return record_entry(
        author=author,
        post=order.post,
        duty=slug,
        values={name: fact for name, fact in facts.items() if duty and name in duty.fields},
        key=f"{slug}/{order.code}/{len(history.deliveries) + 1}",
        occurred_at=moment,
        annex={"order": order.record.ref},
        tells=None if slug == KEY_ISSUE else _notices_told(history, moment),
    ).record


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
