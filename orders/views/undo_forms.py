"""The forms that void a delivery and cancel an order. They carry text; the actions judge it."""

from collections.abc import Mapping

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from orders.actions.void_delivery import is_countersigned
from vulog.ledger.models import Record

_NEEDED = {"autocomplete": "off", "aria-required": "true"}


class UndoForm(forms.Form):
    def show_errors(self, errors: Mapping[str, str]) -> None:
        for name, message in errors.items():
            self.add_error(name if name in self.fields else None, message)


class CancelForm(UndoForm):
    reason = forms.Field(
        label=_("Az érvénytelenítés oka"), required=False, widget=forms.TextInput(_NEEDED)
    )


class VoidDeliveryForm(UndoForm):
    reason = forms.Field(
        label=_("A visszavonás oka"), required=False, widget=forms.TextInput(_NEEDED)
    )
    countersigned_by = forms.Field(
        label=_("Újra ellenjegyzi (név)"),
        help_text=_("Aki a kulcsok átvételét elismerte, annak a visszavonást is el kell ismernie."),
        required=False,
        widget=forms.TextInput(_NEEDED),
    )

    def __init__(self, delivery: Record | None, sent: QueryDict | None = None) -> None:
        super().__init__(sent)
        if not (delivery and is_countersigned(delivery)):
            del self.fields["countersigned_by"]
