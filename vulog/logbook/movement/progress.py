"""What each event does to a run and its claims. Nothing here reads or writes the database.

Only what the books prove releases a claim. Where an entry contradicts the picture, the run keeps
the more cautious reading.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from vulog.ledger.entry import TrainEvent
from vulog.ledger.models import Record
from vulog.logbook.models import Claim, Notice, Run
from vulog.logbook.models.runs import NEVER
from vulog.network.tracks import Tracks, is_stretch
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty

State = Run.State
PROMISES = (Claim.ANNOUNCED, Claim.GRANT)
WHEREABOUTS = (Claim.MOVING, Claim.STANDING, Claim.FAILED)
# The kind of claim that each event makes. No step makes one that is not named here.
CLAIM_MADE_BY = {
    "announce": Claim.ANNOUNCED,
    "grant": Claim.GRANT,
    "depart": Claim.MOVING,
    "turn-back": Claim.MOVING,
    "fail": Claim.FAILED,
    "arrive": Claim.STANDING,
}


def advance(
    run: Run, events: Sequence[TrainEvent], record: Record | None, at: datetime, catalog: Catalog
) -> None:
    """Without a `record` it tries the events out. The claims that they ask for have no entry."""
    step = _Step(run, record, at, catalog)
    for event in events:
        if event.event == "depart" and event.number != run.number:
            step.end()
        else:
            getattr(step, event.event.replace("-", "_").replace("pass", "pass_by"))(event)
    step.settle()


def frees_nothing(run: Run, arrival: TrainEvent, duty: Duty | None, catalog: Catalog) -> bool:
    tracks, place, leaves_line = catalog.atlas.tracks, arrival.place, arrival.leaves_line
    if not _proves_arrival(run, place, tracks, leaves_line=leaves_line):
        return True
    return not leaves_line and _is_old_news(run, place, tracks) and can_turn_back(duty, catalog)


def can_turn_back(duty: Duty | None, catalog: Catalog) -> bool:
    """Release 1.0.0 and its rulebooks had only an arrival for a train that came back."""
    return (duty is None or duty.rulebook.spells_out_ways) and any(
        rule.event == "turn-back" for other in catalog.duties for rule in other.does.train
    )


def _proves_arrival(run: Run, place: str, tracks: Tracks, *, leaves_line: bool) -> bool:
    """Whether a train that stands at the place can have left all that it holds."""
    if ways := [claim.way for claim in run.held if claim.kind == Claim.MOVING]:
        return any(place in way or tracks.has_passed(way, place) for way in ways)
    granted = [claim.way for claim in run.held if claim.kind == Claim.GRANT]
    if not (granted and leaves_line) or any(claim.kind in WHEREABOUTS for claim in run.held):
        return True
    return any(place in way[1:] or tracks.has_passed(way, place) for way in granted)


def _is_old_news(run: Run, place: str, tracks: Tracks) -> bool:
    """Whether an arrival there may be one that the train made before it left again, or failed."""
    claims = [c for c in run.held if c.kind in (Claim.MOVING, Claim.FAILED)]
    return bool(claims) and all(
        claim.way[1:]
        and not (place in claim.way[1:] or tracks.has_passed(claim.way, place))
        and (claim.kind == Claim.FAILED or (run.reported and not claim.entered))
        for claim in claims
    )


def is_out(claim: Claim) -> bool:
    """The train is there, so no cancelling or withdrawing frees it."""
    return claim.kind in WHEREABOUTS and (claim.entered or claim.kind != Claim.MOVING)


@dataclass
class _Step:
    run: Run
    record: Record | None
    at: datetime
    catalog: Catalog
    # The claims that this step made, which no other run shares.
    made: list[Claim] = field(default_factory=list)

    def check_in(self, event: TrainEvent) -> None:
        self.run.checked_in_at, self.run.phone = self.at, event.phone

    def ready(self, event: TrainEvent) -> None:
        self.run.ready_at = self.at

    def told(self, event: TrainEvent) -> None:
        """The crew goes by the last word, also when the books return to an earlier version."""
        subjects = set(map(Notice.subject_of, event.notices))
        kept = (key for key in self.run.told if Notice.subject_of(key) not in subjects)
        self.run.told = sorted({*kept, *event.notices})

    def announce(self, event: TrainEvent) -> None:
        self.run.announced_at, self.run.expected_departure = self.at, event.departure
        self._claim(event, starts_at=max(self.at, event.departure or self.at))

    def withdraw(self, event: TrainEvent) -> None:
        self.run.announced_at = self.run.expected_departure = None
        self._release(Claim.ANNOUNCED)

    def grant(self, event: TrainEvent) -> None:
        self.run.granted_at, self.run.grant = self.at, self.record
        self.run.rescue |= event.rescue
        self._claim(event)

    def refusal(self, event: TrainEvent) -> None:
        self.run.granted_at = self.run.grant = None
        self._release(*PROMISES)

    withdraw_grant = refusal

    def depart(self, event: TrainEvent) -> None:
        run = self.run
        if not (self._loosely and run.reported):
            run.place = event.place
        run.destination, run.permit, run.came_as = (
            event.to,
            self.record,
            event.formerly or run.came_as,
        )
        run.rescue = event.rescue or (run.rescue and self._loosely)
        # Each departure needs a ready report of its own.
        run.used_ready_at, run.ready_at = run.ready_at, None
        run.secured = run.cancelled = False
        run.reported |= bool(event.formerly)
        run.told = sorted({*run.told, *event.notices})
        self._moved()
        self._release(Claim.STANDING)
        self._claim(event if event.way else event.changed(way=(event.place,)))
        if event.has_left:
            self.pass_by(event)

    def under_way(self, event: TrainEvent) -> None:
        self.run.held = [
            _changed(claim, entered=True) if claim.kind == Claim.MOVING else claim
            for claim in self.run.held
        ]

    def pass_by(self, event: TrainEvent) -> None:
        run, place = self.run, event.place
        ways = [claim.way for claim in run.held if is_out(claim)]
        is_behind = ways and not any(place in w or self._tracks.has_passed(w, place) for w in ways)
        trimmed = (self._trimmed(claim, place, has_left=event.has_left) for claim in run.held)
        run.held = [claim for claim in trimmed if claim]
        if not is_behind:
            run.place, run.reported = place, run.reported or self._loosely or bool(run.permit)
            self._moved()

    def arrive(self, event: TrainEvent) -> None:
        run = self.run
        if frees_nothing(run, event, self.record.written_as if self.record else None, self.catalog):
            return
        self._release(*WHEREABOUTS)
        run.held = [left for claim in run.held if (left := self._trimmed(claim, event.place))]
        run.place, run.reported, run.secured = event.place, True, event.secured
        self._moved()
        self._stand()
        if event.leaves_line:
            self.end()

    def withdraw_permit(self, event: TrainEvent) -> None:
        run = self.run
        had_permit = any(claim.kind == Claim.MOVING for claim in run.held)
        run.held = [claim for claim in run.held if claim.kind != Claim.MOVING or claim.entered]
        if any(claim.kind == Claim.MOVING for claim in run.held):
            return
        run.destination, run.permit = "", None
        if had_permit:
            # It has not left, so it is as ready as it was.
            run.ready_at = run.ready_at or run.used_ready_at
        start = self.catalog.atlas.places.get(run.place)
        if had_permit and start and not start.terminal and not any(map(is_out, run.held)):
            self._stand()

    def cancel(self, event: TrainEvent) -> None:
        self.withdraw(event)
        self.withdraw_grant(event)
        self.withdraw_permit(event)
        self.run.cancelled, self.run.ready_at = True, None
        if not self.run.held:
            self.end(State.CANCELLED)

    def renumber(self, event: TrainEvent) -> None:
        run = self.run
        run.former_numbers = [number for number in run.numbers if number != event.number]
        run.number = event.number

    def fail(self, event: TrainEvent) -> None:
        if not event.way:
            return
        self._release(*WHEREABOUTS)
        spots = self._tracks.run_over(event.way, wrong_track=event.wrong_track)
        ends = {event.way[0], event.way[-1]} if event.way[1:] else set()
        self._add(event, spots - ends, entered=True)
        self.run.place, self.run.permit, self.run.reported = (
            self.run.place or event.way[0],
            None,
            True,
        )
        self._moved()

    def turn_back(self, event: TrainEvent) -> None:
        self.withdraw(event)
        self.withdraw_grant(event)
        self._release(*WHEREABOUTS)
        spots = self._tracks.run_over(event.way, wrong_track=event.wrong_track)
        self._add(event, spots, entered=True)
        run = self.run
        run.place, run.destination, run.permit, run.reported = (
            event.place,
            event.to,
            self.record,
            True,
        )
        self._moved()

    def end(self, state: State = State.ENDED) -> None:
        run = self.run
        run.state, run.held, run.destination, run.phone = state, [], "", ""
        run.secured = run.rescue = False
        run.permit = run.grant = None
        run.checked_in_at = run.ready_at = run.granted_at = None
        run.announced_at = run.expected_departure = None

    def settle(self) -> None:
        run, times = self.run, self.catalog.times
        run.changed_at = self.at
        if self.record:
            run.last = self.record
        if run.is_over:
            run.until = self.at
            return
        run.state = self._state()
        news = [moment for moment in (run.expected_departure, run.moved_at) if moment]
        run.held = [self._lapsing(claim, max([claim.starts_at, *news])) for claim in run.held]
        lapses = [claim.lapses_at for claim in run.held if claim.kind != Claim.ANNOUNCED]
        if self._loosely and run.state not in (State.PLANNED, State.ANNOUNCED):
            run.until = max([self._after(max([self.at, *news]), times.lapse["moving"]), *lapses])
        else:
            run.until = max([self._after(max([self.at, *news]), times.memory), *lapses])

    @property
    def _tracks(self) -> Tracks:
        return self.catalog.atlas.tracks

    @property
    def _loosely(self) -> bool:
        return self.catalog.times.follows_loosely

    def _state(self) -> State:
        run, kinds = self.run, {claim.kind for claim in self.run.held}
        if Claim.MOVING in kinds:
            return State.UNDER_WAY
        if kinds & {Claim.STANDING, Claim.FAILED}:
            return State.STANDING
        if self._loosely and run.reported:
            return State.UNDER_WAY
        if run.granted_at:
            return State.AUTHORISED
        return State.ANNOUNCED if run.announced_at else State.PLANNED

    def _moved(self) -> None:
        self.run.moved_at, self.run.moved_by = self.at, self.record
        self.run.origin = self.run.origin or self.run.place

    def _stand(self) -> None:
        run = self.run
        run.destination, run.permit = "", None
        here = TrainEvent(event="arrive", number=run.number, way=(run.place,))
        self._add(here, frozenset(here.way), entered=True)

    def _release(self, *kinds: str) -> None:
        self.run.held = [claim for claim in self.run.held if claim.kind not in kinds]

    def _claim(self, event: TrainEvent, starts_at: datetime | None = None) -> None:
        """It takes the place of an unused claim of its kind from the same place."""
        run, way, kind = self.run, list(event.way), CLAIM_MADE_BY[event.event]
        if self._loosely and run.reported and run.place in way[1:-1]:
            # A message that follows a report must not put the train back.
            way = way[way.index(run.place) :]
        if not way:
            return
        run.held = [c for c in run.held if c.entered or (c.kind, c.way[0]) != (kind, way[0])]
        spots = self._tracks.run_over(way, wrong_track=event.wrong_track)
        self._add(event.changed(way=tuple(way)), spots, starts_at=starts_at or self.at)
        run.origin = run.origin or way[0]

    def _add(self, event: TrainEvent, spots: frozenset[str], **more: Any) -> None:
        claim = Claim(
            line_id=self.run.line_id,
            kind=CLAIM_MADE_BY[event.event],
            entry=self.record,
            way=list(event.way),
            wrong_track=event.wrong_track,
            spots=sorted(spots),
            **{"starts_at": self.at} | more,
        )
        self.made.append(claim)
        self.run.held = [*self.run.held, claim]

    def _trimmed(self, claim: Claim, place: str, *, has_left: bool = False) -> Claim | None:
        """What is left of the claim once its train has been reported at the place."""
        way = claim.way
        if claim.kind == Claim.STANDING and not self._loosely:
            return claim
        if self._tracks.has_passed(way, place):
            # Where every arrival is logged, only that ends a permit.
            return claim if claim.kind == Claim.MOVING and not self._loosely else None
        if place not in way or (place == way[0] and not has_left):
            return claim
        ahead = way[way.index(place) :]
        if not ahead[1:] and (self._loosely or claim.kind != Claim.MOVING):
            return None
        spots = self._tracks.run_over(ahead, wrong_track=claim.wrong_track) & set(claim.spots)
        if has_left and any(map(is_stretch, spots)):
            spots -= {place}
        # With no permit on record, a grant is all that shows where the train is.
        kind = Claim.MOVING if self._loosely and claim.kind in PROMISES else claim.kind
        return _changed(claim, kind=kind, way=ahead, spots=sorted(spots), entered=True)

    def _lapsing(self, claim: Claim, news_at: datetime) -> Claim:
        minutes = self.catalog.times.lapse_of(claim.kind)
        lapses_at = self._after(news_at, minutes) if minutes else NEVER
        if any(claim is one for one in self.made):
            claim.lapses_at = lapses_at
        return claim if claim.lapses_at == lapses_at else _changed(claim, lapses_at=lapses_at)

    @staticmethod
    def _after(moment: datetime, minutes: int) -> datetime:
        return moment + timedelta(minutes=minutes)


def _changed(claim: Claim, **changes: Any) -> Claim:
    """An unsaved copy: the run that is being advanced may itself be a copy."""
    other = copy(claim)
    other.pk = None
    vars(other).update(changes)
    return other
