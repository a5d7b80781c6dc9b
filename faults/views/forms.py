"""Forms only carry text to an action, and its refusal back."""

import uuid
from collections.abc import Callable, Iterable
from datetime import timedelta
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.clock.day_field import DayField
from vulog.clock.typed_times import read_date
from vulog.ledger.idempotency import KeyReused
from vulog.ledger.models import Record
from vulog.logbook.guards.running import Stopped
from vulog.logbook.submission import Written
from vulog.network.atlas import Atlas
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.fields.forms import FieldsForm
from vulog.rulebook.models import Duty


class EntryForm(FieldsForm):
    """A duty's fields, or `only` some of them. `time_label` adds the event's time."""

    key = forms.Field(widget=forms.HiddenInput, required=False)

    def __init__(
        self,
        duty: Duty,
        atlas: Atlas,
        data: QueryDict | None,
        *,
        only: Iterable[str] | None = None,
        time_label: str = "",
        **options: Any,
    ) -> None:
        fields = {name: duty.fields[name] for name in (duty.fields if only is None else only)}
        super().__init__(fields, atlas, data.copy() if data is not None else None, **options)
        self.refusal: Refusal | None = None
        self.fields["key"].initial = uuid.uuid4().hex
        if time_label:
            self.fields["occurred_at"] = forms.Field(
                label=time_label,
                help_text=_("Üresen hagyva: most."),
                required=False,
                widget=forms.TextInput({"autocomplete": "off"}),
            )

    def sent(self, name: str) -> str:
        return str(self.data.get(self.add_prefix(name), ""))

    def as_radios(self, name: str) -> None:
        """Every answer in sight, and none chosen."""
        field = self.fields[name]
        answers = [choice for choice in field.widget.choices if choice[0]]
        needed = {"data-required": True} if "aria-required" in field.widget.attrs else {}
        field.widget = forms.RadioSelect(needed, choices=answers)

    def group_assets(self, atlas: Atlas) -> None:
        """A line has too many assets for one flat list."""
        widget = self.fields["asset"].widget
        if not isinstance(widget, forms.Select):
            return
        blank, *options = widget.choices
        groups: dict[str, list[Any]] = {}
        for option in options:
            asset = atlas.assets[option[0]]
            home = atlas.places.get(asset.place_id or "") or atlas.sections.get(
                asset.section_id or ""
            )
            groups.setdefault(str(home or atlas.line), []).append(option)
        widget.choices = [blank, *groups.items()]

    @property
    def stopped(self) -> bool:
        return isinstance(self.refusal, Stopped) or "override" in getattr(
            self.refusal, "errors", ()
        )

    @property
    def conflicts(self) -> list[Record]:
        violations = self.refusal.violations if isinstance(self.refusal, Stopped) else []
        return list(dict.fromkeys(one.conflict for one in violations if one.conflict))

    def submit(self, action: Callable[..., Written], **arguments: Any) -> Written | None:
        """Calls the action with this form's key and time. On a refusal, it shows why."""
        if "occurred_at" in self.fields:
            arguments["occurred_at"] = self.sent("occurred_at")
        try:
            return action(key=self.sent("key"), **arguments)
        except Refusal as refusal:
            self.refusal = refusal
            errors = refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}
            self.show_errors({("" if n == "key" else n): cause for n, cause in errors.items()})
            if isinstance(refusal, KeyReused) or "key" in errors:
                self.data[self.add_prefix("key")] = uuid.uuid4().hex  # type: ignore[index]
            return None


class PeriodForm(forms.Form):
    """Blank, it ends today and is `days` long."""

    first = DayField(label=_("Első nap"), required=False)
    last = DayField(label=_("Utolsó nap"), required=False)

    def __init__(self, query: QueryDict, *, days: int, longest: int | None = None) -> None:
        today = clock.local(clock.now()).date()
        last = query.get("last") or today.isoformat()
        try:
            first = query.get("first") or (read_date(last) - timedelta(days - 1)).isoformat()
        except ValueError:
            first = ""
        super().__init__({"first": first, "last": last})
        self.longest = longest

    def clean(self) -> dict[str, Any]:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", _("Az utolsó nap nem előzheti meg az elsőt."))
        elif first and last and self.longest and (last - first).days >= self.longest:
            self.add_error("last", _("Egyszerre legfeljebb %d nap kérhető.") % self.longest)
        return self.cleaned_data
