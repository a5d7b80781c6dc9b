"""What the guards and the handover ask about orders. The logbook cannot import this app."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy

from orders.history import History, histories_at
from orders.selectors import orders_in_play, undelivered_withdrawals, withdrawals_owed
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.guards.case import Objection
from vulog.logbook.guards.running import Violation
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post


def lapsed_deliveries(state: LineState, records: Sequence[Record], **_signal: object) -> set[int]:
    """The entries that delivered an order since withdrawn, or nothing but a withdrawal."""
    histories = histories_at({record.entry.annex.order for record in records})
    lapsed = {one.order.record.ref for one in histories if _gives_nothing(one, state)}
    return {record.pk for record in records if record.entry.annex.order in lapsed}


def _gives_nothing(history: History, state: LineState) -> bool:
    issued = history.order.issued
    if issued.replaces and all(item.source in ("withdrawal", "books") for item in issued.items):
        return True
    return _is_known(history.withdrawal, state)


def _is_known(record: Record | None, state: LineState) -> bool:
    """An entry's time has no seconds, and an order's has."""
    if record is None:
        return False
    return state.at is None or (clock.minute_of(record.occurred_at), record.pk) < state.at


def withdrawal_warnings(state: LineState, number: str, **_signal: object) -> list[Violation]:
    message = gettext_lazy(
        "A visszavonás még nincs kézbesítve. A vonatot még ez a rendelkezés köti: %(order)s."
    )
    objections = (
        Objection(message, {"order": one.order.label})
        for one in undelivered_withdrawals(state.line)
        if number in one.journey.numbers and _is_known(one.withdrawal, state)
    )
    return [Violation("withdrawal-undelivered", "", one, warning=True) for one in objections]


def order_matters(post: Post, **_signal: object) -> dict[str, list[str]]:
    """For the handover, in Hungarian."""
    in_play = orders_in_play(post.line_id)
    waiting = [f"{_cited(one)} kézbesítendő" for one in in_play if one.awaits_delivery]
    withdrawals = [
        f"{_cited(one)} a visszavonása még nincs kézbesítve" for one in withdrawals_owed(in_play)
    ]
    return {"orders": [*waiting, *withdrawals]}


def _cited(history: History) -> str:
    return f"{history.order.post}, {history.order.label} ({history.journey.number} sz. vonat):"
