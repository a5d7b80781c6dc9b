"""What the books already know of a train, for the fields that the entry line leaves empty."""

from collections.abc import Mapping
from typing import Any

from orders.contents import Issued
from vulog.ledger.models import Record
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.fields.types import options_of
from vulog.rulebook.models import Duty


def known_values(
    typed: Mapping[str, Any], duty: Duty, post: Post, catalog: Catalog
) -> dict[str, Any]:
    """Only what the duty would otherwise ask for. Nothing typed is replaced."""
    if not (number := typed.get("train")):
        return {}
    state = LineState(post.line_id, catalog=catalog)
    found: Mapping[str, Any] = {}
    if duty.does.custody == "return" and _is_asked("asset", typed, duty):
        offered = options_of(duty.fields["asset"], catalog.atlas)
        kept_out = typed.get("left_in_use", ())
        keys = [key for key in _keys_of(number, state) if key in offered and key not in kept_out]
        found = {"asset": keys} if keys and duty.fields["asset"].many else {}
    elif any(rule.event == "depart" for rule in duty.does.train) and _is_asked("to", typed, duty):
        found = _way_of(number, post, state)
        if found and found["to"] not in options_of(duty.fields["to"], catalog.atlas):
            return {}
    return {name: one for name, one in found.items() if name in duty.fields and name not in typed}


def _is_asked(name: str, typed: Mapping[str, Any], duty: Duty) -> bool:
    return name in duty.fields and name not in typed and duty.fields[name].default is None


def _keys_of(number: str, state: LineState) -> list[str]:
    """They come back when the run is over, perhaps under another number than they went out."""
    run = state.train(number)
    numbers = {number, *run.numbers, run.came_as} - {""} if run else {number}
    return sorted(slug for slug, held in state.custody.items() if held.train in numbers)


def _way_of(number: str, post: Post, state: LineState) -> dict[str, str]:
    run = state.train(number)
    if not (run and run.is_on_line) and (outbound := _outbound_of(number, state)):
        home = _home_of(outbound, state)
        return {"from": outbound.place, "to": home} if home and home != outbound.place else {}
    if not run or run.is_over or run.status == Run.Status.MOVING:
        return {}
    start = run.place if run.is_on_line else post.place_id or ""
    came_from = run.permit.values.get("from") if run.permit and run.is_on_line else None
    for goal in (_granted_to(run), _ordered_to(run)):
        # A goal that the train has reached, or has turned away from, is used up.
        if goal and goal != start and start in state.catalog.atlas.route(came_from or start, goal):
            return {"to": goal}
    home = _home_of(run, state) if run.is_on_line else None
    return {"to": home} if home and home != start else {}


def _granted_to(run: Run) -> str | None:
    grant = run.grant.values if run.grant and run.granted_at else {}
    return grant.get("as_far_as") or grant.get("to")


def _ordered_to(run: Run) -> str | None:
    for record in _entries_of(run):
        if (ref := record.entry.annex.order) and record.train in run.numbers:
            for order in Record.objects.at_refs([ref]):
                if route := Issued.of(order).route:
                    return route[-1]
    return None


def _home_of(run: Run, state: LineState) -> str | None:
    """Where it was given an order that provides for the way back."""
    order = _order_with_return(run)
    return state.catalog.atlas.posts[order.post_id].place_id if order and order.post_id else None


def _outbound_of(number: str, state: LineState) -> Run | None:
    """The standing train whose order gives this number for the way back."""
    for run in state.trains_on_line:
        order = _order_with_return(run) if run.status == Run.Status.STANDING else None
        if order and order.values["return_train"] == number:
            return run
    return None


def _order_with_return(run: Run) -> Record | None:
    return next((one for one in _entries_of(run) if one.values.get("return_train")), None)


def _entries_of(run: Run) -> list[Record]:
    """Those in force, the newest first."""
    records = Record.objects.standing().filter(pk__in=run.entries.values("record"))
    return sorted(records, key=lambda record: record.position, reverse=True)
