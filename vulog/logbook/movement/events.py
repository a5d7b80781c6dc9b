"""The train events of a stored entry, and the ways that a rulebook's expressions give them."""

from collections.abc import Mapping
from typing import Any

from jinja2 import TemplateError

from vulog.ledger.entry import Role, TrainEvent
from vulog.ledger.models import Record
from vulog.logbook.sentences import terms_of_record
from vulog.network.atlas import Atlas
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.formulas import evaluate, holds
from vulog.rulebook.schemas.effects import MovesTrain
from vulog.rulebook.terms import stored


def events_of(record: Record, catalog: Catalog) -> list[TrainEvent]:
    if record.entry.role not in (Role.OWN, Role.COUNTER):
        return []
    if record.entry.role == Role.COUNTER or record.written_as.rulebook.spells_out_ways:
        return list(record.entry.effects.train)
    return _recalled(record, catalog)


def said(expression: str, terms: Mapping[str, Any]) -> str:
    return str(stored(evaluate(expression, terms)) or "") if expression else ""


def with_way(
    event: TrainEvent, rule: MovesTrain, terms: Mapping[str, Any], atlas: Atlas
) -> TrainEvent:
    """Adds what the rule's expressions say. A departure's way is from its place to its `to`."""
    origin, to = said(rule.origin, terms), said(rule.destination, terms)
    facts: dict[str, Any] = {
        "place": said(rule.place, terms),
        "has_left": bool(rule.has_left) and holds(rule.has_left, terms),
        "wrong_track": terms.get("wrong_track") is True,
    }
    if event.event == "depart":
        origin, to = origin or event.place, to or event.to
        facts |= {"place": origin, "to": to}
    elif event.event == "grant":
        facts["rescue"] = terms.get("rescue") is True
    if origin in atlas.places and to in atlas.places:
        facts["way"] = tuple(atlas.route(origin, to))
    return event.changed(**{name: fact for name, fact in facts.items() if fact})


def _recalled(record: Record, catalog: Catalog) -> list[TrainEvent]:
    """Release 1.0.0 stored no ways, so today's rulebook reads them from the entry's values."""
    atlas, then = catalog.atlas, record.written_as
    today = catalog.duties_at(atlas.posts[record.post_id or ""]).get(record.duty, then)
    events = {event.event: event for event in record.entry.effects.train}
    if not (events or (today.does.train and "train" in record.values)):
        return []
    terms = terms_of_record(record, atlas, near=record.occurred_at)
    known_then = {rule.event for rule in then.does.train}
    for rule in today.does.train:
        try:
            if rule.event in events:
                events[rule.event] = with_way(events[rule.event], rule, terms, atlas)
            elif rule.event not in {*known_then, "told"} and holds(rule.when, terms):
                new = TrainEvent(event=rule.event, number=record.values["train"])
                events[rule.event] = with_way(new, rule, terms, atlas)
        except (TemplateError, TypeError):
            # The expression needs a field that the duty did not have then.
            continue
    plain = MovesTrain(event="depart")
    return [
        with_way(event, plain, {}, atlas) if event.event == "depart" and not event.way else event
        for event in events.values()
        if event.place or event.event not in ("depart", "pass", "arrive")
    ]
