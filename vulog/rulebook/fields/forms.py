"""An HTML form for rulebook fields. It only carries text: the action reads and judges it."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from vulog.clock.typed_times import show_time
from vulog.network.atlas import Atlas
from vulog.rulebook.fields.types import options_of
from vulog.rulebook.models import DutyField
from vulog.rulebook.words import localized

_INPUT_MODES = {"integer": "numeric", "phone": "tel"}


class _Several(forms.Field):
    def to_python(self, value: Any) -> list[str]:
        return [one for one in value or [] if one]


class FieldsForm(forms.Form):
    """Subclass it to add fields of your own; `typed` holds the rulebook's fields alone."""

    use_required_attribute = False

    def __init__(
        self, fields: Mapping[str, DutyField], atlas: Atlas, *args: Any, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.names = list(fields)
        self.fields = {name: form_field(one, atlas) for name, one in fields.items()} | self.fields

    @property
    def typed(self) -> dict[str, Any]:
        """What was sent for each field, untouched, for the action's `values`."""
        return {name: self[name].data or "" for name in self.names}

    def show_errors(self, errors: Mapping[str, str]) -> None:
        """Puts an action's `Invalid.errors` beside their fields."""
        self.is_valid()
        for name, message in errors.items():
            self.add_error(name if name in self.fields else None, message)


def form_field(field: DutyField, atlas: Atlas) -> forms.Field:
    kind = _Several if field.many and options_of(field, atlas) else forms.Field
    widget = _widget(field, atlas)
    needed = field.required and not field.required_when and field.default is None
    widget.attrs |= {"data-type": field.type} | ({"aria-required": "true"} if needed else {})
    return kind(
        label=str(field),
        help_text=localized(field.hint),
        required=False,
        widget=widget,
        initial=None if str(field.default).startswith("=") else _as_typed(field.default),
    )


def as_typed(
    fields: Mapping[str, DutyField], values: Mapping[str, Any], near: datetime
) -> dict[str, Any]:
    """Stored values as a form's `initial`. `near` is the event time that they will be read at."""
    typed = {}
    for name, field in fields.items():
        if (value := values.get(name)) is None:
            continue
        if field.type == "time" and not field.many:
            value = show_time(datetime.fromisoformat(value), near=near)
        elif field.many and field.type not in ("choice", "place", "section", "asset", "post"):
            value = "; ".join(map(str, value)) + ";" * (len(value) == 1 and "," in str(value[0]))
        typed[name] = _as_typed(value)
    return typed


def _as_typed(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _widget(field: DutyField, atlas: Atlas) -> forms.Widget:
    if field.type == "boolean":
        # Not a checkbox: "no" and "not answered" are different statements.
        return forms.Select(choices=[("", "—"), ("true", _("igen")), ("false", _("nem"))])
    if options := list(options_of(field, atlas).items()):
        if field.many:
            return forms.CheckboxSelectMultiple(choices=options)
        return forms.Select(choices=[("", "—"), *options])
    if field.type == "long-text":
        return forms.Textarea({"rows": 2})
    mode = {"inputmode": _INPUT_MODES[field.type]} if field.type in _INPUT_MODES else {}
    return forms.TextInput({"autocomplete": "off", **mode})
