"""Delivery: who took the order and when, its entry in the log, and the keys that went with it."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.actions.receipt import read_receipt
from orders.contents import Delivered
from orders.history import History, history_of
from orders.models import Order
from orders.text.terms import terms_of_order
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.logbook.entries import record_entry
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.shifts import require_on_duty
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Stale
from vulog.rulebook.catalog import catalog_of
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
        custody = LineState(order.post.line_id).custody
        to_hand_over = [
            asset
            for asset in order.issued.hands_over
            if asset not in custody or custody[asset].train not in order.trains
        ]
        reading = read_receipt(order, values, hands_over=bool(to_hand_over))
        given = reading.values.pop("delivered_at", None)
        moment = datetime.fromisoformat(given) if given else None
        entries = [
            _log(author, history, duty, facts, moment)
            for duty, facts in _entries(order, reading, to_hand_over).items()
        ]
        return append(
            post=order.post,
            book=BookKind.ORDER,
            kind=Order.DELIVERY,
            author=author,
            text=_sentence(order, reading.terms),
            content=Delivered(
                order=order.record.ref,
                values=reading.values,
                entries=tuple(entry.ref for entry in entries if entry),
            ).as_stored(),
            occurred_at=moment,
            trains=order.trains,
            assets=to_hand_over,
            attempt=attempt,
        )


def fields_filled_in(order: Order) -> list[str]:
    """Those of the delivery's entries that repeat the order book."""
    if email := order.template.spec.email:
        return list(email.values)
    return ["train", "return_train", "order_number", "receiver", "asset", "holder"]


def _require_undelivered(history: History) -> None:
    if history.withdrawal:
        raise Stale(_("Ezt a rendelkezést visszavonták, nem kézbesíthető."))
    if history.delivery:
        raise Stale(_("Ezt a rendelkezést már kézbesítették."))


def _entries(order: Order, reading: Reading, assets: list[str]) -> dict[str, dict[str, Any]]:
    """By duty, what the traffic log is told. A duty takes the facts that it has a field for."""
    issued, receiver = order.issued.values, reading.values["receiver"]
    if email := order.template.spec.email:
        atlas, state = catalog_of(order.post.line).atlas, LineState(order.post.line_id)
        terms = terms_of_order(order, atlas, state)
        terms["items"] = [
            {"text": item.text, "clause": item.place if item.source == "template" else 0}
            for item in order.issued.items
        ]
        return {email.duty: {n: stored(evaluate(one, terms)) for n, one in email.values.items()}}
    facts = {
        "train": issued["train"],
        "return_train": issued.get("return_train"),
        "order_number": order.label,
        "receiver": receiver,
    }
    role = str(reading.terms["receiver_role"])
    keys = facts | {"asset": assets, "holder": receiver, "countersigner_role": role}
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
    ).record


def _sentence(order: Order, terms: Mapping[str, Any]) -> str:
    if order.number is None:
        return f"{order.label}: elküldve. Címzett: {terms['receiver']}."
    receiver = f"{terms['receiver']} ({terms['receiver_role']})"
    if not terms["dictated"]:
        return f"{order.label}: kézbesítve. Átvette: {receiver}."
    return (
        f"{order.label}: lediktálva hangrögzítős értekező berendezésen. "
        f"Helyesen visszaolvasta: {receiver}. {order.record.author_name} s.k."
    )
