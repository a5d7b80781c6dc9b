"""Finds the open item that an entry is about."""

from collections.abc import Mapping
from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.matching import agree
from vulog.logbook.models import OpenItem
from vulog.logbook.state.view import LineState
from vulog.rulebook.effects import Closes, Concerns


def choose_item(
    state: LineState, rule: Closes | Concerns, stated: Mapping[str, Any], chosen: str
) -> tuple[list[OpenItem], OpenItem | None]:
    """The items that fit the stated values, and the one meant: the chosen one or the only one."""
    fitting = [item for item in state.items(rule.kind) if agree(stated, item.values, rule.same)]
    if chosen:
        return fitting, next((item for item in fitting if item.ref == chosen), None)
    return fitting, fitting[0] if len(fitting) == 1 else None


def item_entry(ref: str) -> Record | None:
    """The entry that opened the item, as corrected, whether or not the item is still open."""
    item = OpenItem.objects.filter(ref=ref).select_related("opened_by").first() if ref else None
    return item.opened_by if item else None
