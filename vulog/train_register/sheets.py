"""A day or a shift of the register, as a page shows it and as it is printed."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby
from typing import Self

from django.db.models import Q

from vulog import clock
from vulog.logbook.models import Shift
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.printing.pdf import render_pdf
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
    def days(self) -> list[tuple[date, list[tuple[Row | Noted, list[Cell]]]]]:
        """A message has no cells."""
        return [
            (day, [(one, cells_of(one) if isinstance(one, Row) else []) for one in of_day])
            for day, of_day in groupby(in_order(self.register), key=day_of)
        ]

    @property
    def is_unfinished(self) -> bool:
        return self.shift.closed_at is None if self.shift else self.end > clock.now()

    def as_pdf(self) -> bytes:
        return render_pdf(
            "train_register/print.html",
            {"sheet": self, "columns": self.register.layout.columns},
            paper="A4 landscape",
            stylesheets=["train_register/print.css"],
        )


def shifts_on(post: Post, day: date) -> list[Shift]:
    start, end = clock.span_of_days(day, day)
    lasting = Q(closed_at=None) | Q(closed_at__gt=start)
    shifts = Shift.objects.filter(lasting, line=post.line_id, post=post, opened_at__lt=end)
    return list(shifts.select_related("person", "opened_by").order_by("opened_at"))
