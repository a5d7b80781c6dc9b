"""What a delivery writes in the traffic log: its own entry, and the issue of the keys."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.text import Truncator

from orders.actions.receipt import CAB, method_of
from orders.history import History
from orders.models import Order
from orders.telling import notices_told
from orders.text.terms import terms_of_order
from vulog.ledger.models import Record
from vulog.logbook.entries import record_entry
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Person
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.fields.types import LONG_TEXT_LIMIT
from vulog.rulebook.fields.values import Reading
from vulog.rulebook.formulas import evaluate
from vulog.rulebook.terms import stored

DELIVERED, KEY_ISSUE = "order-delivered", "key-issue"


def log_delivery(
    author: Person, history: History, reading: Reading, assets: list[str], moment: datetime | None
) -> list[Record]:
    entries = (
        _log(author, history, duty, facts, moment)
        for duty, facts in _entries(history, reading, assets).items()
    )
    return [entry for entry in entries if entry]


def fields_filled_in(order: Order) -> list[str]:
    """Those of the delivery's entries that repeat the order book."""
    if email := order.template.spec.email:
        return list(email.values)
    return [
        *("train", "return_train", "order_number", "receiver", "method", "text"),
        *("asset", "holder"),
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
        tells=None if slug == KEY_ISSUE else notices_told(history, moment),
    ).record
