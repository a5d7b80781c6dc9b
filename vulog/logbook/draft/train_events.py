"""What a draft says of a train's progress, spelled out from the picture at its event."""

from typing import Any

from django.utils.translation import gettext as _

from vulog.ledger.entry import TrainEvent
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.inheritance import told_in
from vulog.logbook.models import Claim, Notice, Run, RunEntry
from vulog.logbook.movement.events import events_of, said, with_way
from vulog.logbook.movement.progress import WHEREABOUTS, is_out
from vulog.logbook.pairing.answers import leader_in
from vulog.refusals import Invalid
from vulog.rulebook.formulas import holds
from vulog.rulebook.schemas.effects import MovesTrain

# For each event that takes something back, the events whose entries it releases.
_TAKES_BACK = {
    "cancel": {"announce", "grant", "depart"},
    "withdraw-grant": {"grant"},
    "withdraw-permit": {"depart"},
    "turn-back": {"announce", "grant"},
}


def train_events_of(draft: Draft) -> list[TrainEvent]:
    events = []
    for rule in draft.duty.does.train:
        number = said(rule.train, draft.terms) if rule.train else draft.values.get("train")
        if number and holds(rule.when, draft.terms):
            events.append(_event(draft, rule, number))
    return events


def events_heard(draft: Draft) -> list[TrainEvent]:
    """A counter-entry has no events, unless it puts right a number that its leader still has.

    Until the partner agrees, the picture then holds the train under both numbers.
    """
    numbers = draft.submission.misnumbering
    leader = numbers and draft.partnering and leader_in(draft.partnering, but=draft.replaces)
    if not (numbers and leader):
        return []
    return [
        event.changed(number=numbers.right, formerly=None)
        for event in events_of(leader, draft.catalog)
        if event.number == numbers.wrong and event.event != "renumber"
    ]


def _event(draft: Draft, rule: MovesTrain, number: str) -> TrainEvent:
    run = draft.state.train(number)
    run = run if run and not run.is_over else None
    facts = {"event": rule.event, "number": number, "backdated": draft.backdated}
    if run and run.until < draft.state.moment:
        facts["continues"] = True
    if run and rule.event in _TAKES_BACK:
        facts["releases"] = _released(draft, run, _TAKES_BACK[rule.event])
    event = TrainEvent.model_validate(facts | _details(draft, rule, run))
    if rule.event in ("fail", "turn-back"):
        return _off_its_course(draft, rule, event, run)
    return with_way(event, rule, draft.terms, draft.catalog.atlas)


def _details(draft: Draft, rule: MovesTrain, run: Run | None) -> dict[str, Any]:
    values, out = draft.values, run if run and run.is_on_line else None
    match rule.event:
        case "check-in":
            return {"phone": values.get("phone", "")}
        case "announce":
            return {"departure": values.get("departure")}
        case "told":
            return {"notices": _told(draft, rule)}
        case "renumber":
            return {"number": _new_number(draft), "formerly": values["train"]}
        case "depart":
            return _departure(draft, rule, out)
        case "pass" | "arrive":
            return _report(draft, rule, out)
    return {}


def _departure(draft: Draft, rule: MovesTrain, out: Run | None) -> dict[str, Any]:
    values = draft.values
    place = said(rule.origin, draft.terms) or values.get("from") or values.get("place")
    place = place or (out.place if out else draft.post.place_id or "")
    formerly = None if out else _formerly(draft, place)
    facts = {"place": place, "to": values.get("to", ""), "rescue": values.get("rescue", False)}
    # The same crew goes on, and knows what it was told.
    came_as = draft.state.train(formerly) if formerly else None
    told = {"notices": came_as.told} if came_as and came_as.told else {}
    return facts | {"formerly": formerly} | told


def _report(draft: Draft, rule: MovesTrain, out: Run | None) -> dict[str, Any]:
    places = draft.catalog.atlas.places
    place = said(rule.place, draft.terms) or draft.values.get("place")
    place = place or (out and rule.event == "arrive" and out.destination) or draft.post.place_id
    return {
        "place": place or "",
        "secured": draft.values.get("secured", False),
        "leaves_line": place in places and places[place].terminal,
    }


def _formerly(draft: Draft, place: str) -> str | None:
    """A train comes back under a new number: it is the one that stands where it starts."""
    if "arrived_as" in draft.values:
        return (
            str(draft.values["arrived_as"])
            if draft.values["arrived_as"] != draft.values["train"]
            else None
        )
    if draft.catalog.times.follows_loosely:
        return None
    standing = [
        run.number
        for run in draft.state.trains_on_line
        if any((claim.kind, claim.way) == (Claim.STANDING, [place]) for claim in run.held)
    ]
    return standing[0] if len(standing) == 1 else None


def _new_number(draft: Draft) -> str:
    number: str = draft.values["new_train"]
    if number == draft.values["train"]:
        raise Invalid({"new_train": _("Az új vonatszám nem lehet ugyanaz, mint a régi.")})
    if (other := draft.state.train(number)) and other.is_on_line:
        raise Invalid({"new_train": _("Ezzel a számmal már van vonat a vonalon.")})
    return number


def _told(draft: Draft, rule: MovesTrain) -> list[str]:
    chosen, notices = draft.submission.tells, draft.state.notices
    is_delivery = "order" in draft.submission.annex
    if is_delivery and draft.replaces:
        # No correction of the entry changes what the paper said.
        return sorted({key for one in draft.replaces.entry.effects.train for key in one.notices})
    if chosen is None and draft.replaces:
        chosen = list(told_in(draft.replaces))
    if chosen is None and rule.tells == "chosen":
        notices = draft.notice_choices if len(draft.notice_choices) == 1 else []
    told = {notice.key for notice in notices if chosen is None or notice.subject in chosen}
    # A written order may hold a version that the books no longer have, and names it by its key.
    outdated = filter(Notice.subject_of, chosen or ()) if is_delivery else ()
    return sorted({*told, *outdated})


def _off_its_course(
    draft: Draft, rule: MovesTrain, event: TrainEvent, run: Run | None
) -> TrainEvent:
    """Where a train has failed, or what it runs back over: all that it may be on, unless told."""
    atlas, claims = draft.catalog.atlas, draft.state.claims_of(run) if run else []
    held = [claim for claim in claims if claim.kind in WHEREABOUTS] or claims
    way = atlas.route(held[0].way[0], held[-1].way[-1]) if held else []
    wrong_track = bool(held and held[-1].wrong_track)
    origin, to = said(rule.origin, draft.terms), said(rule.destination, draft.terms)
    if event.event == "fail":
        if origin and to:
            backward = origin in way and to in way and way.index(to) < way.index(origin)
            way = atlas.route(to, origin) if backward else atlas.route(origin, to)
        return event.changed(way=tuple(way), wrong_track=wrong_track)
    to = to or (way[0] if way else draft.post.place_id or "")
    back = atlas.route(origin or (way[-1] if way else to), to)
    # It goes back on the track that it came by.
    return event.changed(place=back[0], to=to, way=tuple(back), wrong_track=not wrong_track)


def _released(draft: Draft, run: Run, events: set[str]) -> list[str]:
    """What a train is out on the line by still holds, and its arrival is still owed."""
    state, catalog = draft.state, draft.catalog
    in_use = {c.entry_id for c in state.claims_of(run) if is_out(c)}
    if any(claim.kind in (Claim.MOVING, Claim.FAILED) and is_out(claim) for claim in run.held):
        events = events - {"depart"}
    entries = RunEntry.objects.filter(line=state.line, number__in=run.numbers, at__gte=run.began_at)
    records = {entry.record for entry in entries.select_related("record")}
    return sorted(
        record.origin_ref
        for record in records
        if state.knows(record)
        and record.pk not in in_use
        and any(e.event in events and e.number in run.numbers for e in events_of(record, catalog))
    )
