"""Finds the open item that an entry is about."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from vulog.clock.typed_times import in_full
from vulog.ledger.models import Record
from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.matching import agree, listed
from vulog.logbook.models import OpenItem
from vulog.network.models import Post
from vulog.rulebook.formulas import holds, names_in
from vulog.rulebook.schemas.effects import Concerns, Reaches


@dataclass(frozen=True)
class ItemChoice:
    ref: str = ""
    # Those that the entry could mean.
    among: list[OpenItem] = field(default_factory=list)
    errors: Mapping[str, str] = field(default_factory=dict)


def fits(item: OpenItem, rule: Reaches, post: Post, stated: Mapping[str, Any]) -> bool:
    party = post.slug in (item.post_id, *item.opened_by.entry.partners)
    return (party or not rule.own) and agree(stated, item.values, rule.same)


def may_reach(occasion: Occasion, rule: Reaches, item: OpenItem, values: Mapping[str, Any]) -> bool:
    """What was opened under a train's earlier number is still that train's."""
    stated = dict(values)
    run = (
        occasion.state.train(values["train"])
        if "train" in rule.same and "train" in values
        else None
    )
    if run and not run.is_over:
        stated["train"] = run.numbers
    named = item.values.get("train")
    if run and isinstance(named, str) and named not in listed(stated["train"]):
        # The run on which it was renumbered may have lapsed, or been cancelled.
        since = occasion.state.numbers_since(named, item.opened_at)
        stated["train"] = named if run.number in since else stated["train"]
    # A test can only be asked of values that have been read.
    testable = rule.where and names_in("{{ " + rule.where + " }}") <= {*values, "other"}
    passes = not testable or holds(rule.where, {**values, "other": item.values})
    return passes and fits(item, rule, occasion.post, stated)


def item_named(
    occasion: Occasion, rule: Reaches, stated: Mapping[str, Any], lender: str = ""
) -> OpenItem | None:
    """The one that the writer chose, or the only one that fits the stated values."""
    fitting = _fitting(occasion, rule, stated)
    by_ref = {item.ref: item for item in fitting}
    if chosen := occasion.submission.item or lender:
        return by_ref.get(chosen) or _concerned_out_of_its_time(occasion, rule, stated, chosen)
    before = occasion.replaces.entry.item if occasion.replaces else ""
    kept = by_ref.get(before) or _concerned_out_of_its_time(occasion, rule, stated, before)
    return kept or (fitting[0] if len(fitting) == 1 else None)


def choose_item(
    occasion: Occasion, values: Mapping[str, Any], terms: Mapping[str, Any], lender: str
) -> ItemChoice:
    if (rule := occasion.duty.does.chosen_item) is None:
        return ItemChoice()
    among = _fitting(occasion, rule, values)
    if item := item_named(occasion, rule, values, lender):
        return ItemChoice(item.ref, among)
    if occasion.submission.item:
        return ItemChoice("", among, _why_not(occasion, rule))
    if among and holds(rule.when, terms):
        cause = _("Több nyitott tétel is van. Válassza ki, melyikről szól.")
        return ItemChoice("", among, {"item": cause})
    return ItemChoice("", among)


def item_at(ref: str) -> OpenItem | None:
    """Whether or not it is still open."""
    return OpenItem.objects.filter(ref=ref).select_related("opened_by").first() if ref else None


def item_entry(ref: str) -> Record | None:
    """The entry that opened the item, as corrected."""
    item = item_at(ref)
    return item.opened_by if item else None


def _fitting(occasion: Occasion, rule: Reaches, stated: Mapping[str, Any]) -> list[OpenItem]:
    return [i for i in occasion.state.items(rule.kind) if may_reach(occasion, rule, i, stated)]


def _stored(occasion: Occasion, rule: Reaches, ref: str) -> OpenItem | None:
    if not (ref and ref.isprintable()):
        return None
    return OpenItem.objects.filter(line=occasion.state.line, kind=rule.kind, ref=ref).first()


def _concerned_out_of_its_time(
    occasion: Occasion, rule: Reaches, stated: Mapping[str, Any], ref: str
) -> OpenItem | None:
    """A call may be timed before its fault was logged, and a file may follow the repair."""
    item = _stored(occasion, rule, ref) if isinstance(rule, Concerns) else None
    if item is None or not may_reach(occasion, rule, item, stated):
        return None
    may_be_closed = isinstance(rule, Concerns) and rule.closed
    return item if may_be_closed or item.opened_at > occasion.occurred_at else None


def _why_not(occasion: Occasion, rule: Reaches) -> dict[str, str]:
    item = _stored(occasion, rule, occasion.submission.item)
    if item and item.opened_at > occasion.occurred_at:
        cause = _("A lezárás nem lehet korábbi annál, amit lezár (%(time)s). Ellenőrizze az időt.")
        return {"occurred_at": cause % {"time": in_full(item.opened_at)}}
    return {"item": _("A kiválasztott tétel már nincs nyitva, vagy másra vonatkozik.")}
