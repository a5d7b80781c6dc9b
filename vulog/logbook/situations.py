"""How things stand with each train, as the desk, the handover and the API show it."""

from collections.abc import Sequence
from dataclasses import dataclass

from vulog.logbook.models import Claim, Hold, Notice, Run
from vulog.logbook.state.line_state import LineState

# The first of these that a run holds says best where it is.
_MOST_TELLING = (Claim.FAILED, Claim.MOVING, Claim.STANDING, Claim.GRANT, Claim.ANNOUNCED)


@dataclass(frozen=True)
class Situation:
    run: Run
    claims: list[Claim]
    holds: list[Hold]
    untold: list[Notice]
    # It holds track that only a report frees, as in a block failure.
    awaits_report: bool

    @property
    def has_failed(self) -> bool:
        return any(claim.kind == Claim.FAILED for claim in self.claims)

    @property
    def claim(self) -> Claim | None:
        return min(self.claims, key=lambda one: _MOST_TELLING.index(one.kind), default=None)

    @property
    def way(self) -> list[str]:
        """The places that it holds, or else the one where it last was."""
        if self.claim:
            return list(self.claim.way)
        return [self.run.place] if self.run.is_on_line and self.run.place else []


def situations_in(state: LineState) -> list[Situation]:
    """Trains on the line, then those that are expected. One whose claims have lapsed is not."""
    lately = state.trains_expected
    waiting = [run for run in state.runs if not (run.is_on_line or run in lately)]
    expected = [run for run in lately if not run.held or state.claims_of(run)]
    return [
        _situation(run, state)
        for run in (*state.trains_on_line, *expected, *filter(state.claims_of, waiting))
    ]


def renumberings(trains: Sequence[Situation]) -> dict[str, str]:
    """Today's number by former one, unless that has gone to another train since."""
    runs = {train.run.number: train.run for train in trains}
    return {old: new for new, run in runs.items() for old in run.former_numbers if old not in runs}


def _situation(run: Run, state: LineState) -> Situation:
    claims = state.claims_of(run)
    held = {spot for claim in claims if claim.kind != Claim.STANDING for spot in claim.spots}
    modes = [claim for claim in state.item_claims if claim.keeps] if held else []
    return Situation(
        run=run,
        claims=claims,
        holds=state.holds_on(run),
        untold=list({notice.key: notice for notice in state.untold(run)}.values()),
        awaits_report=any(not held.isdisjoint(mode.spots) for mode in modes),
    )
