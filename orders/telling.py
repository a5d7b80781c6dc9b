"""What a delivery makes its crew know, in the form that the run keeps for the guards."""

from collections.abc import Iterator
from datetime import datetime

from orders.contents import Offered
from orders.history import History
from orders.text.offers import offers_now
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.open_spans import LAST


def taken_back(subject: str) -> str:
    """A key that no notice has: the crew was told that the item no longer applies."""
    return f"{subject}@taken-back"


def notices_told(history: History, moment: datetime | None) -> list[str]:
    """The subject of each notice that the text holds as the books had it at the delivery.

    Where the crew is left with another version or with none, it is that version's key.
    """
    order = history.order
    state = LineState(order.post.line_id, at=(moment, LAST) if moment else None)
    words = {one.key: taken_back(one.key) for one in _withdrawn_by(history) if one.notice}
    printed = {one.key: one for one in order.issued.offers if not one.left_out}
    for key, one in printed.items():
        if one.ended or one.notice:
            words[key] = taken_back(key) if one.ended else one.notice
    for offer in offers_now((history.base or history).order, state):
        is_printed = offer.key in printed and printed[offer.key].text == offer.text
        if offer.notice and (is_printed or (offer.told and not history.base)):
            words[offer.key] = offer.key
    return list(words.values())


def _withdrawn_by(history: History) -> Iterator[Offered]:
    """The items of the order that the crew gives up for this one, and of its supplements."""
    held = history.withdrawn_from_crew
    for one in (held, *held.supplements) if held else ():
        if one.delivery:
            yield from (offer for offer in one.order.issued.offers if not offer.left_out)
