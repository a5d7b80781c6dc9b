"""Spells out what a draft does to the live state, in the form that its record keeps."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.open_item import fits
from vulog.logbook.matching import listed
from vulog.logbook.models import Shift, Train
from vulog.logbook.state.shifts import shift_at
from vulog.refusals import Invalid
from vulog.rulebook.formulas import holds


def effects_of(draft: Draft) -> dict[str, Any]:
    """Raises `Invalid` for what the state cannot hold, such as one key with two holders."""
    if draft.role != "own":
        return {}
    does = draft.duty.does
    effects = {
        "opens": [
            {"kind": rule.kind, "until": draft.values.get(rule.until)}
            for rule in does.opens
            if holds(rule.when, draft.terms)
        ],
        "closes": list(_closes(draft)),
        "train": [_train_event(draft, r.event) for r in does.train if _moves_train(draft, r.when)],
        "issues": list(_issues(draft)) if does.custody == "issue" else [],
        "returns": list(_returns(draft)) if does.custody == "return" else [],
        **(_shift(draft) if does.shift else {}),
    }
    return {name: effect for name, effect in effects.items() if effect}


def _earlier(draft: Draft, name: str) -> Any:
    return draft.replaces.content["effects"].get(name, []) if draft.replaces else []


def _closes(draft: Draft) -> Iterator[dict[str, str]]:
    for rule in draft.duty.does.closes:
        if not holds(rule.when, draft.terms):
            continue
        for item in draft.state.items(rule.kind):
            # A correction must not reach what was opened after the line was first written.
            later = draft.replaces and item.opened_by.origin_key > draft.replaces.origin_key
            later = later or (draft.backdated and item.opened_at > draft.occurred_at)
            reached = fits(item, rule, draft.submission.post, draft.values) and not later
            if reached if rule.all else item.ref == draft.item:
                yield {"kind": item.kind, "ref": item.ref}


def _moves_train(draft: Draft, when: str) -> bool:
    return "train" in draft.values and holds(when, draft.terms)


def _train_event(draft: Draft, kind: str) -> dict[str, Any]:
    values, here = draft.values, draft.submission.post.place_id or ""
    event = {"event": kind, "number": values["train"], "backdated": draft.backdated}
    if kind == "check-in":
        return event | {"phone": values.get("phone", "")}
    if kind == "announce":
        return event | {"departure": values.get("departure")}
    if kind not in ("depart", "pass", "arrive"):
        return event
    train = draft.state.train(values["train"])
    train = train if train and train.is_on_line else None
    if kind == "depart":
        place = values.get("from") or values.get("place") or (train.place if train else here)
        return event | {
            "place": place,
            "to": values.get("to", ""),
            "rescue": values.get("rescue", False),
            "formerly": None if train else _formerly(draft, place),
        }
    place = values.get("place") or (train and kind == "arrive" and train.destination) or here
    terminal = place in draft.catalog.atlas.places and draft.catalog.atlas.places[place].terminal
    return event | {
        "place": place,
        "secured": values.get("secured", False),
        "leaves_line": terminal,
    }


def _formerly(draft: Draft, place: str) -> str | None:
    """A train comes back under a new number: it is the one that stands where it starts."""
    if "arrived_as" in draft.values:
        return str(draft.values["arrived_as"])
    for earlier in _earlier(draft, "train"):
        if earlier.get("place") == place and earlier.get("formerly"):
            return str(earlier["formerly"])
    standing = [
        train.number
        for train in draft.state.trains_on_line
        if train.status == Train.Status.STANDING and train.place == place
    ]
    return standing[0] if len(standing) == 1 else None


def _issues(draft: Draft) -> Iterator[dict[str, str]]:
    issued_before = {issue["asset"] for issue in _earlier(draft, "issues")}
    for asset in listed(draft.values.get("asset")):
        if asset not in issued_before and (held := draft.state.custody.get(asset)):
            cause = _("%(asset)s már ki van adva (%(holder)s). Előbb jegyezze elő a visszavételét.")
            raise Invalid({"asset": cause % {"asset": held.asset, "holder": held.holder}})
        yield {"asset": asset, "holder": str(draft.terms["holder"] or "")}


def _returns(draft: Draft) -> Iterator[dict[str, str]]:
    for asset in listed(draft.values.get("asset")):
        if held := draft.state.custody.get(asset):
            yield {"asset": asset, "ref": held.ref}


def _shift(draft: Draft) -> dict[str, str]:
    submission, change = draft.submission, draft.duty.does.shift
    if draft.replaces:
        effects: dict[str, str] = draft.replaces.content["effects"]
    else:
        current = shift_at(submission.post)
        taker = submission.incoming or submission.author
        effects = {
            "takes_post": taker.username if change != "end" else "",
            "ends_shift": current.ref if current else "",
        }
    if draft.submission.occurred_at:
        _require_shifts_in_order(draft)
    return effects


def _require_shifts_in_order(draft: Draft) -> None:
    """Shifts at a post never overlap, or nobody could tell who was on duty."""
    own = draft.replaces.origin_ref if draft.replaces else ""
    since = min(
        draft.occurred_at, draft.replaces.occurred_at if draft.replaces else draft.occurred_at
    )
    until = max(draft.occurred_at, draft.replaces.occurred_at) if draft.replaces else None
    nearby = Shift.objects.filter(post=draft.submission.post).exclude(closed_at__lt=since)
    for shift in nearby:
        edges = [(shift.opened_at, shift.ref), (shift.closed_at, shift.closed_ref)]
        for moment, ref in edges:
            crossed = moment and since <= moment and (until is None or moment <= until)
            if crossed and ref != own and moment != draft.occurred_at:
                raise Invalid({"occurred_at": _("Ez az időpont egy másik szolgálat idejére esik.")})
