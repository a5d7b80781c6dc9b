"""A row of the train register: one run, its entries and its timetable, or one message."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from vulog.ledger.entry import Role, TrainEvent
from vulog.ledger.models import Record
from vulog.logbook.models import Run
from vulog.logbook.movement.events import events_of
from vulog.logbook.sentences import terms_of_record
from vulog.rulebook.formulas import holds
from vulog.rulebook.terms import is_odd
from vulog.timetable.planned import PlannedCall, PlannedTrain
from vulog.train_register.layouts import Column, Layout
from vulog.watch.models import Expectation, Finding

LAPSED = "lapsed"
# The worst first.
_STANDINGS = (Finding.Kind.MISMATCH, Expectation.Status.OWED, Expectation.Status.MET)
_MOVES = ("arrive", "pass", "depart")


@dataclass(eq=False)
class Noted:
    """An entry as the register shows it."""

    record: Record
    layout: Layout
    struck_by: Record | None = None
    # By partner: the status of its counter-entry, or "mismatch".
    standings: dict[str, str] = field(default_factory=dict)

    @property
    def at(self) -> datetime:
        return self.record.occurred_at

    @property
    def is_own(self) -> bool:
        return self.record.post_id == self.layout.post.slug

    @property
    def post_name(self) -> str:
        return self.layout.catalog.atlas.posts[self.record.post_id or ""].name

    @cached_property
    def terms(self) -> dict[str, Any]:
        return terms_of_record(self.record, self.layout.catalog.atlas, near=self.at)

    @cached_property
    def events(self) -> list[TrainEvent]:
        return events_of(self.record, self.layout.catalog)

    @property
    def place(self) -> str:
        """Where it has the train arrive, pass or leave."""
        moves = (event.place for event in self.events if event.event in _MOVES)
        return next(moves, "") or self.record.values.get("place") or self.layout.place

    def fills(self, column: Column) -> bool:
        duty, spec = self.record.written_as, column.spec
        if self.struck_by or not ((self.is_own or spec.any_post) and column.takes(duty)):
            return False
        is_blank = spec.field in duty.fields and not self.record.values.get(spec.field)
        return not is_blank and (not spec.when or holds(spec.when, self.terms))


@dataclass(eq=False)
class Row:
    layout: Layout
    number: str
    run: Run | None = None
    plan: PlannedTrain | None = None
    # In the order of events. The post's own, and those of others that moved the run.
    entries: list[Noted] = field(default_factory=list)

    @property
    def is_odd(self) -> bool:
        return is_odd(self.number)

    @property
    def numbers(self) -> list[str]:
        return self.run.numbers if self.run else [self.number]

    @property
    def call(self) -> PlannedCall | None:
        return self.plan.at(self.layout.place) if self.plan else None

    @property
    def at(self) -> datetime:
        """Its place in the register, which a timetabled train keeps however late it is."""
        if self.call:
            return self.call.time
        return next((one.at for one in self.entries if one.is_own), None) or self.entries[0].at

    @cached_property
    def in_force(self) -> list[Noted]:
        return [one for one in self.entries if not one.struck_by]

    @cached_property
    def filled(self) -> dict[str, list[Noted]]:
        """By column. Where the post has logged a thing itself, another's entry is left out."""
        found = {}
        for column in self.layout.columns:
            if column.shows == "entries":
                fitting = [one for one in self.entries if one.fills(column)]
                own = {(one.record.duty, one.at) for one in fitting if one.is_own}
                found[column.name] = [
                    one for one in fitting if one.is_own or (one.record.duty, one.at) not in own
                ]
        return found

    @cached_property
    def remarks(self) -> list[Noted]:
        """The post's entries that no column shows, or that have more to them than a time."""
        placed = {one for entries in self.filled.values() for one in entries}
        wordy = {
            one
            for column in self.layout.columns
            if column.spec.remark_when
            for one in self.filled[column.name]
            if holds(column.spec.remark_when, one.terms)
        }
        own = (one for one in self.entries if one.is_own)
        return [one for one in own if one not in placed - wordy or one.record.entry.breaches]

    @property
    def last_remark(self) -> Noted | None:
        """For a narrow column. A breach is not pushed out of it."""
        in_force = [one for one in self.remarks if not one.struck_by]
        return max(reversed(in_force), key=lambda n: bool(n.record.entry.breaches), default=None)

    def actual(self, kind: str) -> Noted | None:
        """The entry of its last "arrival", or of its first "departure"."""
        columns = (column for column in self.layout.columns if column.spec.counts_as == kind)
        found = sorted((one for c in columns for one in self.filled[c.name]), key=lambda n: n.at)
        return found[-1 if kind == "arrival" else 0] if found else None

    @property
    def has_moved(self) -> bool:
        return bool(self.actual("arrival") or self.actual("departure"))

    @property
    def delay(self) -> int | None:
        """Minutes, by the latest logged time that the timetable has a time for."""
        known = []
        # Of two in one minute the departure is the later, and `max` takes the first.
        for kind in ("departure", "arrival"):
            entry = self.actual(kind)
            if entry and self.plan and (call := self.plan.at(entry.place)):
                planned = call.first if kind == "arrival" else call.time
                known.append((entry.at, (entry.at - planned) // timedelta(minutes=1)))
        return max(known, key=lambda one: one[0])[1] if known else None

    @property
    def awaited_since(self) -> datetime | None:
        """Its planned time here, for as long as nothing says that it has come or will not."""
        if not self.call or self.has_moved or self.state in (Run.State.ENDED, Run.State.CANCELLED):
            return None
        is_in_hand = any(one.is_own for one in self.in_force)
        return None if is_in_hand and not self.layout.times_trains else self.call.time

    @property
    def state(self) -> str:
        """Where arrivals are not logged, a run that was seen ends by lapsing."""
        if self.run is None:
            return Run.State.PLANNED.value
        if self.run.has_lapsed:
            return Run.State.ENDED.value if self.run.reported and self._has_left else LAPSED
        return str(self.run.state)

    @property
    def confirmation(self) -> str:
        """The worst standing of the partners' counter-entries, or nothing if none is called for."""
        own = [one for one in self.in_force if one.is_own]
        found = {standing for one in own for standing in one.standings.values()}
        if any(one.record.entry.role == Role.COUNTER for one in own):
            found.add(Expectation.Status.MET)
        return next((one.value for one in _STANDINGS if one in found), "")

    @property
    def ends(self) -> tuple[str, list[str]]:
        """Where it comes from, and where it has gone or is going. Blank if the books cannot say."""
        origin, destinations = self._reach
        if self.plan or not self.layout.catalog.times.follows_loosely:
            return origin, destinations
        # A message that covers the way as far as a place does not say that the train ends there.
        places = self.layout.catalog.atlas.places
        sure = {slug for slug, place in places.items() if place.terminal}
        sure |= {one.place for one in [self.actual("arrival")] if one}
        return origin if origin in sure else "", [slug for slug in destinations if slug in sure]

    @cached_property
    def _reach(self) -> tuple[str, list[str]]:
        calls = [call.place for call in self.plan.calls] if self.plan else []
        if self.layout.catalog.times.follows_loosely:
            return (calls[0], calls[-1:]) if calls[1:] else self._ends_of_its_ways()
        legs = [event for event in self._events if event.event == "depart"]
        if legs:
            return legs[0].place, [leg.to for leg in legs if leg.to]
        return (calls[0], calls[-1:]) if calls[1:] else ("", [])

    @property
    def way(self) -> list[str]:
        """The timetable's places, and then any others that its entries name."""
        planned = [call.place for call in self.plan.calls] if self.plan else []
        origin, destinations = self._reach
        atlas = self.layout.catalog.atlas
        stated = atlas.route(origin, destinations[-1]) if origin and destinations else []
        return list(dict.fromkeys(filter(None, [*planned, origin, *stated, *destinations])))

    @property
    def _has_left(self) -> bool:
        reports = [event for event in self._events if event.event in _MOVES]
        return bool(reports) and (reports[-1].has_left or reports[-1].event != "pass")

    @cached_property
    def _events(self) -> list[TrainEvent]:
        return [e for one in self.in_force for e in one.events if e.number in self.numbers]

    def _ends_of_its_ways(self) -> tuple[str, list[str]]:
        """Each message covers a part of the journey. One that names two ways is a guess."""
        sure: list[tuple[str, ...]] = []
        for one in self.in_force:
            ways = [event.way for event in one.events if event.way[1:]]
            sure += ways if len(ways) == 1 else []
        starts = [way[0] for way in sure if all(way[0] not in other[1:] for other in sure)]
        ends = [way[-1] for way in sure if all(way[-1] not in other[:-1] for other in sure)]
        return next(iter(starts), ""), ends[-1:]
