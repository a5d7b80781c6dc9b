"""Finds the open item that an entry is about."""

from collections.abc import Mapping
from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.matching import agree
from vulog.logbook.models import OpenItem
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.effects import Concerns, Reaches


def fits(item: OpenItem, rule: Reaches, post: Post, stated: Mapping[str, Any]) -> bool:
    party = post.slug in (item.post_id, *item.opened_by.content["partners"])
    return (party or not rule.own) and agree(stated, item.values, rule.same)


def choose_item(
    state: LineState, post: Post, rule: Reaches, stated: Mapping[str, Any], chosen: str
) -> tuple[list[OpenItem], OpenItem | None]:
    """The items that fit the stated values, and the one meant: the chosen one or the only one."""
    fitting = [item for item in state.items(rule.kind) if fits(item, rule, post, stated)]
    if not chosen:
        return fitting, fitting[0] if len(fitting) == 1 else None
    named = [item for item in fitting if item.ref == chosen]
    if not named and isinstance(rule, Concerns) and rule.closed and chosen.isprintable():
        closed = OpenItem.objects.filter(line=state.line, kind=rule.kind, ref=chosen)
        named = [item for item in closed if fits(item, rule, post, stated)]
    return fitting, named[0] if named else None


def item_entry(ref: str) -> Record | None:
    """The entry that opened the item, as corrected, whether or not the item is still open."""
    item = OpenItem.objects.filter(ref=ref).select_related("opened_by").first() if ref else None
    return item.opened_by if item else None
