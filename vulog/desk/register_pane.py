"""The train register on the desk: the trains around now, each with its next step."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby

from django.core.cache import cache
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from vulog import clock
from vulog.desk.cards.steps import Step, Steps
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.fields.forms import as_typed
from vulog.train_register.cells import Cell, cells_of, day_of, in_order
from vulog.train_register.gathering import register_between
from vulog.train_register.layouts import layout_of
from vulog.train_register.rows import Noted, Row
from vulog.train_register.steps import NextStep, next_steps, train_of
from vulog.watch.models import Finding
from vulog.watch.selectors import owed_by

# A finished train or a message stays this long, so that its writer sees it in the book.
FOLDS_AFTER = timedelta(minutes=10)


@dataclass(frozen=True)
class Shown:
    item: Row | Noted
    is_folded: bool
    next: NextStep | None = None
    # The same as a form, if the person at the desk may write it.
    step: Step | None = None
    is_finished: bool = False

    @property
    def day(self) -> date:
        return day_of(self.item)

    @property
    def cells(self) -> list[Cell]:
        return cells_of(self.item) if isinstance(self.item, Row) else []

    @property
    def version(self) -> str:
        """Records never change, so this covers all that can differ in how the row reads."""
        row, upcoming = self.item, self.next
        if not isinstance(row, Row):
            return f"{row.record.hash} {self.is_folded}"
        entries = [one.record.hash[:16] for one in row.in_force]
        plan = row.plan and (row.plan.version, row.plan.starts)
        offered = upcoming and (upcoming.duty.slug, upcoming.column, bool(upcoming.debt), self.step)
        marks = (row.state, row.confirmation, self.is_folded, self.is_finished)
        return f"{row.number} {row.at} {entries} {plan} {offered} {marks}"


class RegisterPane:
    def __init__(self, post: Post, state: LineState, steps: Steps) -> None:
        layout, owed = layout_of(post, state.catalog), list(owed_by(post))
        self._now, self._steps = clock.now(), steps
        start = self._now - timedelta(minutes=layout.spec.late)
        end = self._now + timedelta(minutes=layout.spec.ahead)
        register = register_between(post, start, end, state, also=map(train_of, owed))
        upcoming = next_steps(register, state, owed)
        shown = [
            self._train(one, upcoming.get(one)) if isinstance(one, Row) else self._message(one)
            for one in in_order(register)
            if isinstance(one, Row) or not one.struck_by
        ]
        self.columns = layout.columns
        self.folded = sum(one.is_folded for one in shown)
        self.is_empty = self.folded == len(shown)
        self.days = self._drawn_by_day(shown, f"{post.slug}:{post.line.revision}")

    def _drawn_by_day(self, shown: list[Shown], desk: str) -> list[tuple[date, SafeString]]:
        """Only a row that has changed since the post's last redraw is drawn."""

        def draw(one: Shown) -> str:
            context = {"shown": one, "columns": self.columns}
            return render_to_string("desk/parts/register_row.html", context)

        key = f"register-rows:{desk}:{get_language()}"
        before, days = cache.get(key, {}), []
        drawn: dict[str, str] = {}
        for day, of_day in groupby(shown, key=lambda one: one.day):
            fresh = {(version := one.version): before.get(version) or draw(one) for one in of_day}
            days.append((day, mark_safe("".join(fresh.values()))))
            drawn |= fresh
        cache.set(key, drawn, timeout=None)
        return days

    def _message(self, message: Noted) -> Shown:
        return Shown(message, self._is_old(message.record.recorded_at))

    def _train(self, row: Row, upcoming: NextStep | None) -> Shown:
        is_finished = not upcoming and _has_gone(row)
        is_settled = row.confirmation != Finding.Kind.MISMATCH
        # A cancelled train stays until its time, or it would be looked for.
        news = [one.record.recorded_at for one in row.entries] + [row.at] * (not row.has_moved)
        is_folded = is_finished and is_settled and self._is_old(max(news))
        return Shown(row, is_folded, upcoming, self._form(upcoming), is_finished)

    def _is_old(self, moment: datetime) -> bool:
        return self._now - moment > FOLDS_AFTER

    def _form(self, upcoming: NextStep | None) -> Step | None:
        if upcoming is None or upcoming.duty.slug not in self._steps.duties:
            return None
        if upcoming.values is None and upcoming.debt:
            return next(iter(self._steps.meeting(upcoming.debt)), None)
        typed = as_typed(upcoming.duty.fields, upcoming.values or {}, self._now)
        return Step(upcoming.duty, typed, partners=upcoming.partners)


def _has_gone(row: Row) -> bool:
    """Silence does not finish a train that has not come: it is late."""
    if row.state in (Run.State.ENDED, Run.State.CANCELLED):
        return True
    if row.layout.catalog.times.follows_loosely and row.actual("departure"):
        return True
    return bool(row.run and row.run.is_over and (row.has_moved or not row.layout.times_trains))
