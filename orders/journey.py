"""The runs that an order was written for. An order names numbers, and numbers change and recur."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

from django.db.models import Q

from orders.models import Order
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.models import Run, RunEntry
from vulog.logbook.state.line_state import LineState

# A cancellation may be logged late, with a time before the order's issue.
LOOKED_BACK = timedelta(hours=12)


@dataclass(frozen=True)
class Journey:
    order: Order
    # Outward, then the way back. There is none until an entry tells of the train.
    runs: list[Run]
    # The first of them that is not over.
    current: Run | None
    is_over: bool

    @property
    def numbers(self) -> list[str]:
        """All that the crew has had, or is to have."""
        known = (number for run in self.runs for number in run.numbers)
        return list(dict.fromkeys([*self.order.trains, *known]))

    @property
    def is_returning(self) -> bool:
        first = self.order.trains[0]
        return bool(self.current and self.current.is_on_line and first not in self.current.numbers)

    @property
    def number(self) -> str:
        """The one that the crew answers to now."""
        run, first = self.current, self.order.trains[0]
        return run.number if run and (run.is_on_line or first in run.numbers) else first

    @property
    def return_number(self) -> str | None:
        """While the way back is still to come."""
        if self.is_returning or not (written := self.order.issued.values.get("return_train")):
            return None
        return str(next((run.number for run in self.runs if written in run.numbers), written))

    @property
    def told(self) -> set[str]:
        """A leg that is over has handed on what it knew, and has heard nothing since."""
        legs = [run for run in self.runs if not run.is_over] if self.is_returning else self.runs
        return {key for run in legs for key in run.told}

    @property
    def route_ahead(self) -> list[str]:
        """What is left of the order's route, in running order. In doubt it is all of it."""
        route, run = list(self.order.issued.route), self.current
        if self.return_number or not (run and run.is_on_line and run.place in route):
            return route
        way = route[::-1] if "return_train" in self.order.issued.values else route
        ahead = way[way.index(run.place) :]
        return route if run.destination in way and run.destination not in ahead else ahead

    @cached_property
    def cancellation(self) -> Record | None:
        """The entry that cancelled the train."""
        run = self.runs[0] if self.is_over and self.runs else self.current
        if not (run and run.cancelled):
            return None
        entries = RunEntry.objects.filter(run=run).select_related("record").order_by("-at", "-pk")
        records = (entry.record for entry in entries)
        cancels = (r for r in records if any(e.event == "cancel" for e in r.entry.effects.train))
        return next(cancels, None)


class RunsAround:
    """The runs that some orders of one line may be about, read in one query."""

    def __init__(self, line: str, orders: Sequence[Order]) -> None:
        numbers = {number for order in orders for number in order.trains}
        since = min(order.record.occurred_at for order in orders) - LOOKED_BACK
        until = max(order.live_until for order in orders)
        named = RunEntry.objects.filter(line=line, number__in=numbers, at__range=(since, until))
        runs = Run.objects.filter(
            Q(number__in=numbers) | Q(came_as__in=numbers) | Q(pk__in=named.values("run")),
            line=line,
            until__gte=since,
            began_at__lte=until,
        )
        self._runs = list(runs.select_related("last").order_by("began_at", "pk"))
        self._state = LineState(line)

    def journey_of(self, order: Order, delivery: Record | None) -> Journey:
        runs = self._legs(order, delivery or order.record)
        # A train that the books have lost sight of may still be waiting for its order.
        going = [run for run in runs if not (run.is_over or (delivery and self._has_lapsed(run)))]
        is_over = _is_over(order, runs, going)
        return Journey(order, runs, None if is_over else next(iter(going), None), is_over)

    def _legs(self, order: Order, since: Record) -> list[Run]:
        runs = [run for run in self._runs if self._may_hold(run, order, since)]
        legs = _first(run for run in runs if order.trains[0] in run.numbers)
        while legs and legs[-1].state == Run.State.ENDED and legs[-1].place != _last_place(order):
            onward = _first(r for r in runs if r.came_as in legs[-1].numbers and r not in legs)
            if not onward:
                break
            legs += onward
        back = _first(run for run in runs if order.trains[-1] in run.numbers)
        return legs + [run for run in back if run not in legs]

    def _may_hold(self, run: Run, order: Order, since: Record) -> bool:
        if run.began_at > order.live_until or (run.is_over and run.last.origin_key < order.pk):
            return False
        if run.state == Run.State.CANCELLED:
            return True
        in_time = run.until >= clock.minute_of(since.occurred_at)
        if run.is_over:
            return in_time
        # A grant that lapsed unused says nothing of the crew.
        return not self._has_lapsed(run) or (in_time and run.moved_at is not None)

    def _has_lapsed(self, run: Run) -> bool:
        state = self._state
        return run.until < state.moment and all(run.pk != other.pk for other in state.runs)


def _first(runs: Iterable[Run]) -> list[Run]:
    return list(runs)[:1]


def _last_place(order: Order) -> str | None:
    route = order.issued.route
    return route[0 if "return_train" in order.issued.values else -1] if route else None


def _is_over(order: Order, runs: list[Run], going: list[Run]) -> bool:
    if not runs:
        return False
    if runs[0].state == Run.State.CANCELLED and order.trains[0] in runs[0].numbers:
        return True
    if any(run.state == Run.State.ENDED and run.place == _last_place(order) for run in runs):
        return True
    # It has only just come in to where the order's route begins.
    is_to_start = runs[-1].state == Run.State.ENDED and runs[-1].place in order.issued.route[:1]
    return not (going or is_to_start) and any(order.trains[-1] in run.numbers for run in runs)
