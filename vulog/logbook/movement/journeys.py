"""Sorts entries into runs: which run an entry tells of, and when a number begins a new one."""

from collections.abc import Iterable, Sequence
from copy import copy
from datetime import datetime, timedelta

from vulog.ledger.entry import TrainEvent
from vulog.ledger.models import Record
from vulog.logbook.models import Run, RunEntry
from vulog.logbook.movement.events import events_of
from vulog.logbook.movement.progress import advance
from vulog.rulebook.catalog import Catalog

# What is said of a train before it sets out.
_OPENING = {"check-in", "ready", "told", "announce", "grant"}


def numbers_in(events: Iterable[TrainEvent]) -> list[str]:
    """A former number first: its run is dealt with before the one that goes on from it."""
    return list(dict.fromkeys(n for e in events for n in (e.formerly, e.number) if n))


def about(number: str, events: Iterable[TrainEvent]) -> list[TrainEvent]:
    return [event for event in events if number in (event.number, event.formerly)]


def goes_on(run: Run, events: Sequence[TrainEvent], at: datetime, catalog: Catalog) -> bool:
    """Whether these events tell of this run, and not of the next one under its number."""
    if run.state in (Run.State.ENDED, Run.State.CANCELLED):
        return False
    if at <= run.until or any(event.continues for event in events):
        return True
    forgotten = at > run.changed_at + timedelta(minutes=catalog.times.memory)
    return not (forgotten or all(event.event in _OPENING for event in events))


def tried_out(
    run: Run | None, number: str, events: Sequence[TrainEvent], at: datetime, catalog: Catalog
) -> Run:
    """The run as it would be after events that are not written yet."""
    if run and goes_on(run, events, at, catalog):
        held, trial = run.held, copy(run)
        trial.held, trial.has_lapsed = held, False
    else:
        trial = Run(line_id=catalog.atlas.line.slug, number=number, began_at=at)
    advance(trial, events, None, at, catalog)
    return trial


class Journeys:
    """Runs worked out in memory, from entries that are given in the order of events."""

    def __init__(self, catalog: Catalog, latest: Iterable[Run] = ()) -> None:
        self.catalog = catalog
        self.latest = {run.number: run for run in latest}
        # All that were begun or changed.
        self.runs: list[Run] = []
        self.entries: list[RunEntry] = []

    def follow(self, entries: Iterable[RunEntry]) -> "Journeys":
        def order(entry: RunEntry) -> tuple[tuple[datetime, int], int]:
            numbers = numbers_in(events_of(entry.record, self.catalog))
            return entry.position, numbers.index(entry.number) if entry.number in numbers else 0

        for entry in sorted(entries, key=order):
            self.note(entry.number, entry.record, entry.at)
        return self

    def note(self, number: str, record: Record, at: datetime) -> None:
        events, run = about(number, events_of(record, self.catalog)), self.latest.get(number)
        renamed = next((event for event in events if event.event == "renumber"), None)
        # The entry under the old number has already renumbered it.
        if not (renamed and renamed.number == number and run):
            if not (run and goes_on(run, events, at, self.catalog)):
                run = Run(line_id=self._line, ref=record.origin_ref, number=number, began_at=at)
            advance(run, events, record, at, self.catalog)
        if renamed and renamed.formerly == number:
            self.latest.pop(number, None)
            self._absorb(self.latest.get(run.number), run, record, at)
        self.latest[run.number] = run
        self._touch(run)
        self.entries.append(
            RunEntry(line_id=self._line, run=run, number=number, record=record, at=at)
        )

    def _absorb(self, planned: Run | None, run: Run, record: Record, at: datetime) -> None:
        """A driver may have checked in under the new number before the renumbering was logged."""
        if planned is None or planned.is_over or planned.is_on_line or at > planned.until:
            return
        for fact in ("checked_in_at", "phone", "ready_at", "granted_at", "grant"):
            setattr(run, fact, getattr(run, fact) or getattr(planned, fact))
        run.told, run.held = sorted({*run.told, *planned.told}), [*run.held, *planned.held]
        planned.state, planned.held, planned.until = Run.State.ENDED, [], at
        advance(run, [], record, at, self.catalog)
        self._touch(planned)

    def _touch(self, run: Run) -> None:
        if not any(run is other for other in self.runs):
            self.runs.append(run)

    @property
    def _line(self) -> str:
        return self.catalog.atlas.line.slug
