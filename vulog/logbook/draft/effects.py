"""Spells out what a draft does to the live state, in the form that its record keeps."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from vulog.clock.typed_times import in_full
from vulog.ledger.entry import Closing, Effects, Issue, Opening, Return, Role, TrainEvent
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.open_item import may_reach
from vulog.logbook.draft.train_events import events_heard, train_events_of
from vulog.logbook.matching import listed
from vulog.logbook.models import Custody, OpenItem, Shift
from vulog.logbook.state.shifts import shift_at
from vulog.refusals import Invalid
from vulog.rulebook.formulas import evaluate, holds
from vulog.rulebook.schemas.effects import Opens
from vulog.rulebook.terms import stored


def effects_of(draft: Draft) -> Effects:
    """Raises `Invalid` for what the state cannot hold, such as one key with two holders."""
    does, before = draft.duty.does, draft.replaces.entry.effects if draft.replaces else Effects()
    if draft.role != Role.OWN:
        return before if draft.only_rewords else Effects.stating(train=events_heard(draft))
    issues = list(_issues(draft, before)) if does.custody == "issue" else []
    if draft.only_rewords:
        return before.changed(issues=tuple(issues)) if issues else before
    _require_opened_before_closed(draft)
    events = train_events_of(draft)
    return Effects.stating(
        opens=[_opening(draft, rule) for rule in does.opens if holds(rule.when, draft.terms)],
        closes=list(dict.fromkeys([*_closes(draft), *_released(draft, events)])),
        train=events,
        issues=issues,
        returns=list(_returns(draft)) if does.custody == "return" else [],
        **(_shift(draft, before) if does.shift else {}),
    )


def _opening(draft: Draft, rule: Opens) -> Opening:
    opening = Opening(kind=rule.kind, until=draft.values.get(rule.until))
    own = {name: stored(evaluate(source, draft.terms)) for name, source in rule.values.items()}
    own = {name: value for name, value in own.items() if value is not None}
    return opening.changed(values=own) if own else opening


def _released(draft: Draft, events: list[TrainEvent]) -> Iterator[Closing]:
    """What was opened for a run ends with the entry that it was opened by."""
    refs = {ref for event in events for ref in event.releases}
    for item in draft.state.items() if refs else ():
        if item.ref in refs and not draft.state.is_closed_since(item):
            yield Closing(kind=item.kind, ref=item.ref)


def _closes(draft: Draft) -> Iterator[Closing]:
    for rule in draft.duty.does.closes:
        for item in draft.state.items(rule.kind) if holds(rule.when, draft.terms) else ():
            meant = (
                may_reach(draft, rule, item, draft.values) if rule.all else item.ref == draft.item
            )
            if meant and not draft.state.is_closed_since(item):
                yield Closing(kind=item.kind, ref=item.ref)


def _issues(draft: Draft, before: Effects) -> Iterator[Issue]:
    issued_before = {issue.asset for issue in before.issues}
    for asset in listed(draft.values.get("asset")):
        if asset not in issued_before and (held := draft.state.present.custody.get(asset)):
            cause = _("%(asset)s már ki van adva (%(holder)s). Előbb jegyezze elő a visszavételét.")
            raise Invalid({"asset": cause % {"asset": held.asset, "holder": held.holder}})
        yield Issue(asset=asset, holder=str(draft.terms["holder"] or ""))


def _returns(draft: Draft) -> Iterator[Return]:
    for asset in listed(draft.values.get("asset")):
        held = draft.state.custody.get(asset)
        if held and not draft.state.is_closed_since(held):
            yield Return(asset=asset, ref=held.ref)


def _require_opened_before_closed(draft: Draft) -> None:
    old = draft.replaces
    if old is None or draft.occurred_at <= old.occurred_at:
        return
    for model in (OpenItem, Custody):
        ended = model.objects.filter(ref=old.origin_ref, closed_at__lt=draft.occurred_at).first()
        if ended and ended.closed_at:
            cause = _("Ezt már korábban lezárták (%(time)s). Előbb a lezárás idejét javítsa.")
            raise Invalid({"occurred_at": cause % {"time": in_full(ended.closed_at)}})


def _shift(draft: Draft, before: Effects) -> dict[str, str]:
    submission = draft.submission
    if submission.occurred_at:
        _require_shifts_in_order(draft)
    if draft.replaces:
        return {"takes_post": before.takes_post, "ends_shift": before.ends_shift}
    current, taker = shift_at(draft.post), submission.incoming or submission.author
    return {
        "takes_post": taker.username if draft.duty.does.shift != "end" else "",
        "ends_shift": current.ref if current else "",
    }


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
