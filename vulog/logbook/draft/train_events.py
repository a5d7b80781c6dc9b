"""What a draft says of a train's progress."""

from typing import Any

from vulog.ledger.entry import TrainEvent
from vulog.logbook.draft.entry import Draft
from vulog.logbook.models import Train
from vulog.rulebook.formulas import holds


def train_events_of(draft: Draft) -> list[TrainEvent]:
    return [
        TrainEvent(
            event=rule.event,
            number=draft.values["train"],
            backdated=draft.backdated,
            **_details(draft, rule.event),
        )
        for rule in draft.duty.does.train
        if "train" in draft.values and holds(rule.when, draft.terms)
    ]


def _details(draft: Draft, kind: str) -> dict[str, Any]:
    values, here = draft.values, draft.post.place_id or ""
    if kind == "check-in":
        return {"phone": values.get("phone", "")}
    if kind == "announce":
        return {"departure": values.get("departure")}
    if kind not in ("depart", "pass", "arrive"):
        return {}
    train = draft.state.train(values["train"])
    train = train if train and train.is_on_line else None
    if kind == "depart":
        place = values.get("from") or values.get("place") or (train.place if train else here)
        return {
            "place": place,
            "to": values.get("to", ""),
            "rescue": values.get("rescue", False),
            "formerly": None if train else _formerly(draft, place),
        }
    place = values.get("place") or (train and kind == "arrive" and train.destination) or here
    terminal = place in draft.catalog.atlas.places and draft.catalog.atlas.places[place].terminal
    return {"place": place, "secured": values.get("secured", False), "leaves_line": terminal}


def _formerly(draft: Draft, place: str) -> str | None:
    """A train comes back under a new number: it is the one that stands where it starts."""
    if "arrived_as" in draft.values:
        return str(draft.values["arrived_as"])
    standing = [
        train.number
        for train in draft.state.trains_on_line
        if train.status == Train.Status.STANDING and train.place == place
    ]
    return standing[0] if len(standing) == 1 else None
