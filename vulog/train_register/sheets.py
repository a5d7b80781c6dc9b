"""A day or a shift of the register, as a page shows it and as it is printed."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Self

from django.db.models import Q

from vulog import clock
from vulog.logbook.models import Shift
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.printing.long.printout import Printout, weight_of
from vulog.train_register.cells import Cell, cells_of, day_of, in_order
from vulog.train_register.gathering import TrainRegister, register_between, register_of_day
from vulog.train_register.rows import Noted, Row


@dataclass(frozen=True)
class Sheet:
    post: Post
    start: datetime
    end: datetime
    register: TrainRegister
    # Those who close it with their signatures.
    shifts: list[Shift]
    shift: Shift | None = None

    @classmethod
    def of_day(cls, post: Post, day: date) -> Self:
        start, end = clock.span_of_days(day, day)
        return cls(post, start, end, register_of_day(post, day), shifts_on(post, day))

    @classmethod
    def of_shift(cls, shift: Shift) -> Self:
        """With the minute of its handover, and nothing that was logged for a later time."""
        post, start, end = shift.post, shift.opened_at, shift.closed_at or clock.now()
        after = clock.minute_of(end) + timedelta(minutes=1)
        register = register_between(post, start, after, LineState(post.line_id), cut_at_end=True)
        return cls(post, start, end, register, [shift], shift)

    @property
    def rows(self) -> list[tuple[date, Row | Noted, list[Cell]]]:
        return [_with_cells(one) for one in in_order(self.register)]

    @cached_property
    def shows_days(self) -> bool:
        return bool(self.shift) or len({day_of(one) for one in in_order(self.register)}) > 1

    @property
    def is_unfinished(self) -> bool:
        return self.shift.closed_at is None if self.shift else self.end > clock.now()

    @property
    def name(self) -> str:
        """For its files."""
        return f"{self.post.slug}-{clock.local(self.start):%Y-%m-%d{'-%H%M' if self.shift else ''}}"

    def printout(self) -> Printout:
        rows = in_order(self.register)
        shared = {"sheet": self, "columns": self.register.layout.columns}
        return Printout(
            title=f"Fejrovatos előjegyzési napló, {clock.local(self.start):%Y. %m. %d.}",
            file_name=f"{self.name}.pdf",
            template="train_register/print.html",
            weights=[weight_of(_characters_in(one)) for one in rows],
            context_of=lambda part: shared | {"rows": [_with_cells(one) for one in rows[part]]},
            paper="A4 landscape",
            stylesheets=["train_register/print.css"],
        )


def register_printout(post: Post, day: str = "", shift: str = "") -> Printout:
    if shift:
        return Sheet.of_shift(Shift.objects.get(post=post, ref=shift)).printout()
    return Sheet.of_day(post, date.fromisoformat(day)).printout()


def _with_cells(one: Row | Noted) -> tuple[date, Row | Noted, list[Cell]]:
    """A message has no cells."""
    return day_of(one), one, cells_of(one) if isinstance(one, Row) else []


def _characters_in(one: Row | Noted) -> int:
    return sum(len(said.record.text) for said in (one.remarks if isinstance(one, Row) else [one]))


def shifts_on(post: Post, day: date) -> list[Shift]:
    start, end = clock.span_of_days(day, day)
    lasting = Q(closed_at=None) | Q(closed_at__gt=start)
    shifts = Shift.objects.filter(lasting, line=post.line_id, post=post, opened_at__lt=end)
    return list(shifts.select_related("person", "opened_by").order_by("opened_at"))
