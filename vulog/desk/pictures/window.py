"""The stretch of time that the graph shows, and the addresses that move and zoom it."""

from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.clock.day_field import DayField
from vulog.clock.typed_times import read_moment, season_of

# By the window's hours: the minutes from one time on its axis to the next.
ZOOMS = {1: 5, 2: 10, 3: 15, 6: 30, 12: 60, 24: 60}
USUAL_HOURS, WHOLE_DAY = 3, 24


@dataclass(frozen=True)
class Window:
    """With neither `middle` nor `day` it follows the present."""

    hours: int = USUAL_HOURS
    middle: datetime | None = None
    day: date | None = None

    @property
    def span(self) -> tuple[datetime, datetime]:
        if self.day:
            return clock.span_of_days(self.day, self.day)
        middle, half = self.middle or clock.minute_of(clock.now()), timedelta(hours=self.hours / 2)
        return middle - half, middle + half

    @property
    def ticks(self) -> list[datetime]:
        (start, end), step = self.span, timedelta(minutes=ZOOMS[self.hours])
        first = start + (datetime(2000, 1, 1, tzinfo=UTC) - start) % step
        return [first + n * step for n in range((end - first) // step + 1)]

    @property
    def query(self) -> str:
        asked: dict[str, Any] = {"hours": self.hours}
        if self.middle:
            shown = clock.local(self.middle)
            asked |= {"day": shown.date(), "at": f"{shown:%H:%M} {season_of(self.middle)}".strip()}
        return urlencode({"day": self.day} if self.day else asked)

    @property
    def earlier(self) -> "Window":
        return self._moved(-1)

    @property
    def later(self) -> "Window":
        return self._moved(1)

    @property
    def closer(self) -> "Window | None":
        return self._zoomed(max((hours for hours in ZOOMS if hours < self.hours), default=None))

    @property
    def wider(self) -> "Window | None":
        return self._zoomed(min((hours for hours in ZOOMS if hours > self.hours), default=None))

    @property
    def present(self) -> "Window":
        return Window() if self.day else Window(self.hours)

    def _moved(self, direction: int) -> "Window":
        if self.day:
            return replace(self, day=self.day + timedelta(days=direction))
        return Window(self.hours, self._middle + direction * timedelta(hours=self.hours) / 3)

    def _zoomed(self, hours: int | None) -> "Window | None":
        return Window(hours, self._middle if self.day else self.middle) if hours else None

    @property
    def _middle(self) -> datetime:
        start, end = self.span
        return start + (end - start) / 2


class WindowForm(forms.Form):
    day = DayField(label=_("Nap"), required=False)
    at = forms.CharField(
        label=_("Időpont"),
        required=False,
        widget=forms.TextInput({"size": 9, "placeholder": _("egész nap"), "autocomplete": "off"}),
    )
    hours = forms.TypedChoiceField(
        choices=[(hours, hours) for hours in ZOOMS],
        coerce=int,
        required=False,
        widget=forms.HiddenInput,
    )

    def clean_at(self) -> datetime | None:
        typed, now = self.cleaned_data["at"], clock.now()
        day = self.cleaned_data.get("day") or clock.local(now).date()
        try:
            return read_moment(f"{day} {typed}", near=now) if typed else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error

    @property
    def window(self) -> Window:
        """What is wrong in the form is shown beside its field, and passed over here."""
        self.is_valid()
        day, at, hours = (self.cleaned_data.get(name) for name in ("day", "at", "hours"))
        return Window(WHOLE_DAY, day=day) if day and not at else Window(hours or USUAL_HOURS, at)
