"""What the formulas of a layout's steps know of a row. docs/train-register.md lists the names."""

from collections.abc import Sequence
from datetime import datetime
from functools import cached_property
from typing import Any

from orders.contents import Issued
from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.draft.speaker import dispatcher_of
from vulog.logbook.models import Run
from vulog.logbook.sentences import terms_of_item
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.terms import Term, feature_term, stored, time_term
from vulog.train_register.gathering import TrainRegister
from vulog.train_register.rows import Row
from vulog.watch.models import Expectation


class Books:
    """What all the rows share. Each part is read once, and only if a formula asks."""

    def __init__(self, register: TrainRegister, state: LineState) -> None:
        self.rows, self.state, self.now = register.trains, state, clock.now()

    @cached_property
    def routes(self) -> dict[str, tuple[str, ...]]:
        """By the reference of each written order that was delivered to a train that is not gone."""
        waiting = (row for row in self.rows if row.run and not row.run.is_over)
        refs = {one.record.entry.annex.order for row in waiting for one in row.in_force} - {""}
        return {order.ref: Issued.of(order).route for order in Record.objects.at_refs(refs)}

    def staffed(self, post: object) -> bool:
        slug = str(stored(post))
        return slug in self.state.shifts and not self.state.catalog.atlas.posts[slug].on_paper

    def dispatcher(self, post: object) -> str:
        return dispatcher_of(self.state.catalog.atlas.posts[stored(post)], self.state)

    def row(self, number: object) -> dict[str, Any] | None:
        found = [row for row in self.rows if row.run and stored(number) in row.numbers]
        return RowTerms(found[-1], self, ()).as_dict() if found else None


class RowTerms:
    def __init__(self, row: Row, books: Books, owed: Sequence[Expectation]) -> None:
        self._row, self._books, self._owed = row, books, owed

    def as_dict(self) -> dict[str, Any]:
        row, books = self._row, self._books
        run = row.run or Run()
        return {
            "train": Term(row.number, row.number, odd=row.is_odd),
            "state": row.state,
            "place": run.place,
            "destination": run.destination,
            "way": row.way,
            "ready": bool(run.ready_at),
            "granted": bool(run.granted_at),
            "expected": self._ahead(run.expected_departure),
            "passes": row.call.passes if row.call else None,
            "post": feature_term(row.layout.post, row.layout.catalog.atlas),
            "staffed": books.staffed,
            "dispatcher": books.dispatcher,
            "row": books.row,
            "done": self.done,
            "owes": self.owes,
            "open": self.open,
            "planned": self.planned,
            "ordered_to": self.ordered_to,
            "keys": self.keys,
        }

    def done(
        self, duty: str, since: Sequence[str] = (), partner: object = None, **values: Any
    ) -> dict[str, Any] | None:
        """The latest such entry, unless one of the duties in `since` has come after it."""
        for one in reversed(self._row.in_force):
            record = one.record
            if partner and stored(partner) not in (record.post_id, *record.entry.partners):
                continue
            if record.duty in since:
                return None
            if record.duty == duty and _states(record.values, values):
                return one.terms
        return None

    def owes(self, duty: str, **values: Any) -> bool:
        return any(one.duty == duty and _states(one.about, values) for one in self._owed)

    def open(self, kind: str) -> dict[str, Any] | None:
        state, numbers = self._books.state, self._row.numbers
        its = (i for i in state.items() if i.kind == kind and i.values.get("train") in numbers)
        item = next(its, None)
        return terms_of_item(item, state.catalog.atlas, near=self._books.now) if item else None

    def planned(self, place: object) -> Term | None:
        call = self._row.plan and self._row.plan.at(stored(place) or "")
        return self._ahead(call.departure) if call else None

    def ordered_to(self) -> str | None:
        """The end of the route on the order that was written for this number."""
        row = self._row
        its = (one.record for one in reversed(row.in_force) if one.record.train in row.numbers)
        routes = (self._books.routes.get(r.entry.annex.order) for r in its if r.entry.annex.order)
        return next((route[-1] for route in routes if route), None)

    def keys(self) -> list[str]:
        """They go on with the crew when the train gets a new number for the way back."""
        row, rows = self._row, self._books.rows
        same_number = [other for other in rows if other.run and other.number in row.numbers]
        goes_on = any(o.run and o.run.came_as in row.numbers and o.at >= row.at for o in rows)
        if not row.run or goes_on or same_number[-1] is not row:
            return []
        numbers = {*row.numbers, row.run.came_as} - {""}
        return sorted(s for s, held in self._books.state.custody.items() if held.train in numbers)

    def _ahead(self, moment: datetime | None) -> Term | None:
        """A time that has passed is not offered as an expected one."""
        now = self._books.now
        return time_term(moment, now) if moment and moment >= clock.minute_of(now) else None


def _states(values: dict[str, Any], wanted: dict[str, Any]) -> bool:
    return all(values.get(name) == stored(value) for name, value in wanted.items())
