"""The day of a filter. It is typed: a browser's picker orders it by the browser's language."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from vulog.clock.typed_times import read_date, show_date


class DayField(forms.Field):
    widget = forms.TextInput({"size": 12, "placeholder": _("éééé. hh. nn."), "autocomplete": "off"})

    def to_python(self, value: Any) -> date | None:
        try:
            return read_date(value) if value else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error

    def prepare_value(self, value: Any) -> str:
        return show_date(value)
