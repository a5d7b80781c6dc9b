"""Warnings that a fact about a train does not free what its writer may think it does."""

from collections.abc import Iterator
from datetime import timedelta

from django.utils.translation import gettext_lazy as _

from vulog.ledger.entry import Effects, TrainEvent
from vulog.logbook.draft.entry import Draft
from vulog.logbook.guards.case import Objection
from vulog.logbook.guards.running import Violation
from vulog.logbook.models import Claim, Run
from vulog.logbook.movement.progress import can_turn_back, frees_nothing, is_out
from vulog.timetable.selectors import nearest_train

_NEEDS_A_RUN = ("cancel", "withdraw-grant", "withdraw-permit", "renumber", "fail", "turn-back")
_DUE_WITHIN = timedelta(hours=12)


def contradictions_in(draft: Draft, effects: Effects) -> Iterator[Violation]:
    said: set[str] = set()
    for event in effects.train:
        for name, objection in _about(event, draft):
            if name not in said:
                said.add(name)
                yield Violation(name, "", objection, warning=True)


def _about(event: TrainEvent, draft: Draft) -> Iterator[tuple[str, Objection]]:
    if event.event == "told":
        yield from _unchosen(event, draft)
    if event.event not in (*_NEEDS_A_RUN, "arrive"):
        return
    run = draft.state.train(draft.values["train"])
    if run is None or run.state in (Run.State.ENDED, Run.State.CANCELLED):
        if event.event != "arrive" and not (event.way or _is_known_otherwise(run, draft)):
            yield "unknown-train", Objection(_("A naplók szerint most nincs ilyen számú vonat."))
    elif event.event == "arrive":
        yield from _about_arrival(event, run, draft)
    elif event.event in ("cancel", "withdraw-permit"):
        yield from _stays_out(event, run, draft)


def _about_arrival(event: TrainEvent, run: Run, draft: Draft) -> Iterator[tuple[str, Objection]]:
    is_at_its_start = event.leaves_line and event.place == run.origin != run.destination
    if frees_nothing(run, event, draft.duty, draft.catalog):
        message = _(
            "Ez a hely nincs a vonat előtt álló úton, ezért a szakasz foglalt marad. "
            "Ha a vonat visszafordult, vagy el sem indult, azt jegyezze elő."
        )
        yield "arrival-frees-nothing", Objection(message, conflict=run.permit or run.grant)
    elif is_at_its_start and run.permit and can_turn_back(draft.duty, draft.catalog):
        message = _("A vonat innen indult, és nem fordult vissza. Ez a sor felszabadítja az útját.")
        yield "arrival-at-its-start", Objection(message, conflict=run.permit)


def _is_known_otherwise(over: Run | None, draft: Draft) -> bool:
    """It is on hold, or it is in the timetable and has not run since it was due."""
    state, number = draft.state, draft.values["train"]
    if any(hold.train == number for hold in state.holds):
        return True
    planned = nearest_train(state.line, number, state.moment)
    return planned is not None and not (over and over.changed_at > planned.starts - _DUE_WITHIN)


def _stays_out(event: TrainEvent, run: Run, draft: Draft) -> Iterator[tuple[str, Objection]]:
    out = [claim for claim in draft.state.claims_of(run) if is_out(claim)]
    if any(event.event == "cancel" or claim.kind == Claim.MOVING for claim in out):
        message = _("A vonat már kint van a vonalon, és az érkezése előjegyzéséig ott is marad.")
        yield "train-stays-out", Objection(message, conflict=run.moved_by)


def _unchosen(event: TrainEvent, draft: Draft) -> Iterator[tuple[str, Objection]]:
    by_choice = any(r.event == "told" and r.tells == "chosen" for r in draft.duty.does.train)
    if by_choice and draft.notice_choices and not (event.notices or draft.replaces):
        message = _("A személyzetnek van közlendő, és nincs megjelölve, hogy közölte.")
        yield "notices-not-chosen", Objection(message)
