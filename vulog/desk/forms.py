"""The desk's forms. They carry text; the actions read and judge it."""

from datetime import date, timedelta
from functools import lru_cache
from typing import Any
from uuid import uuid4

from django import forms
from django.http import QueryDict
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.clock.day_field import DayField
from vulog.desk.access import Seat
from vulog.desk.cards.steps import tells_by_choice
from vulog.ledger.models import Record
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.handover import SIGNED_FIELDS
from vulog.logbook.pairing.partners import sides_of
from vulog.network.models import Person, Post, Role
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.fields.forms import FieldsForm, as_typed
from vulog.rulebook.models import Duty, DutyField

PREFIX = "f"
# Beyond this a list is quicker to type into ("as503") than to scroll through.
LONGEST_MENU = 14
LONGEST_PERIOD = timedelta(days=366)


class TypedChoice(forms.TextInput):
    """A text input that suggests the choices. The action reads abbreviations of them too."""

    def __init__(self, attrs: dict[str, Any], choices: list[Any]) -> None:
        super().__init__(attrs | {"autocomplete": "off"})
        self.options = [(label, value) for value, label in choices if value]

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        listed = f"options_{name}"
        box = super().render(name, value, (attrs or {}) | {"list": listed}, renderer)
        options = format_html_join("", '<option value="{}" data-slug="{}">', self.options)
        return format_html('{}<datalist id="{}">{}</datalist>', box, listed, options)


class EntryForm(FieldsForm):
    def __init__(self, duty: Duty, post: Post, catalog: Catalog, **kwargs: Any) -> None:
        super().__init__(_typed_fields(duty), catalog.atlas, prefix=PREFIX, **kwargs)
        self.duty, self.tells_by_choice = duty, tells_by_choice(duty)
        self.partners = partners_to_choose(duty, post, catalog)
        choosing = [side for side in sides_of(duty, post, catalog) if side.choose != "all"]
        self.several_partners = len(choosing) > 1 or any(s.choose == "some" for s in choosing)
        self.partner_is_needed = partner_is_needed(duty, post, catalog)
        for field in self.fields.values():
            widget = field.widget
            if type(widget) is forms.Select and _is_long(choices := list(widget.choices)):
                field.widget = TypedChoice(widget.attrs, choices)

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        """A default is left blank: the preview shows it, and the action applies it."""
        return None


def partners_to_choose(duty: Duty, post: Post, catalog: Catalog) -> list[Post]:
    sides = [side for side in sides_of(duty, post, catalog) if side.choose != "all"]
    return list(dict.fromkeys(partner for side in sides for partner in side.candidates))


def partner_is_needed(duty: Duty, post: Post, catalog: Catalog) -> bool:
    return any(side.choose in ("one", "some") for side in sides_of(duty, post, catalog))


def blank_forms(post: Post, catalog: Catalog, seat: Seat) -> bytes:
    """Every form that the seat offers. The page holds them all, so they open without a network."""
    return _blank_forms(post.slug, catalog, seat, translation.get_language())


@lru_cache(maxsize=64)
def _blank_forms(slug: str, catalog: Catalog, seat: Seat, _language: str) -> bytes:
    post = catalog.atlas.posts[slug]
    entry_forms = [EntryForm(duty, post, catalog) for duty in seat.duties(post, catalog).values()]
    return render_to_string("desk/parts/blank_forms.html", {"forms": entry_forms}).encode()


def _typed_fields(duty: Duty) -> dict[str, DutyField]:
    signed = SIGNED_FIELDS if duty.written_by == "handover" else ()
    return {name: field for name, field in duty.fields.items() if name not in signed}


def _is_long(choices: list[Any]) -> bool:
    labels = {label for _value, label in choices}
    return len(labels) == len(choices) > LONGEST_MENU


def _password(label: Any, *, needed: bool = True) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "off", "aria-required": str(needed).lower()})
    return forms.CharField(label=label, required=False, strip=False, widget=widget)


class HandoverForm(FieldsForm):
    key = forms.CharField(widget=forms.HiddenInput)
    outgoing_password = _password(_("Az átadó jelszava"), needed=False)
    relief_reason = forms.Field(
        label=_("A leváltás oka"), required=False, widget=forms.Textarea({"rows": 2})
    )
    incoming = forms.ModelChoiceField[Person](None, label=_("Átvevő"), empty_label="—")
    incoming_password = _password(_("Az átvevő jelszava"))

    def __init__(
        self, post: Post, catalog: Catalog, outgoing: int, *args: Any, **kwargs: Any
    ) -> None:
        duty = catalog.duties_at(post)["handover"]
        super().__init__(_typed_fields(duty), catalog.atlas, *args, **kwargs)
        able = post.people.filter(role=Role.DISPATCHER, is_active=True).exclude(pk=outgoing)
        incoming: Any = self.fields["incoming"]
        incoming.queryset = able.order_by("name")

    @property
    def duty_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.names]


class SignedCorrectionForm(FieldsForm):
    """Corrects an entry that people signed with their passwords, which they type again."""

    key = forms.CharField(widget=forms.HiddenInput)
    occurred_at = forms.Field(
        label=_("Az esemény ideje"),
        help_text=_("Üresen: változatlan"),
        required=False,
        widget=forms.TextInput({"autocomplete": "off"}),
    )
    reason = forms.CharField(
        label=_("A javítás oka"),
        error_messages={"required": _("Írja be az okát.")},
        widget=forms.TextInput({"autocomplete": "off", "aria-required": "true"}),
    )

    def __init__(self, record: Record, catalog: Catalog, sent: QueryDict | None) -> None:
        fields = _typed_fields(record.written_as)
        initial = as_typed(fields, record.values, record.occurred_at) | {"key": uuid4().hex}
        super().__init__(fields, catalog.atlas, sent, initial=initial)
        # By the name of each one's password field.
        self.signers = {f"password_{n}": one for n, one in enumerate(signers_of(record).accounts)}
        for name, signer in self.signers.items():
            self.fields[name] = _password(_("%(name)s jelszava") % {"name": signer.name})

    @property
    def stated_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in (*self.names, "occurred_at", "reason")]

    @property
    def password_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.signers]


def today() -> date:
    return clock.local(clock.now()).date()


class DayForm(forms.Form):
    day = DayField(label=_("Nap"), required=False)

    @property
    def chosen(self) -> date:
        day: date | None = self.cleaned_data["day"] if self.is_valid() else None
        return day or today()


class RegisterFilter(forms.Form):
    first = DayField(label=_("Első nap"))
    last = DayField(label=_("Utolsó nap"))
    words = forms.CharField(label=_("Szöveg, név vagy vonatszám"), required=False, max_length=100)

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and not timedelta(0) <= last - first <= LONGEST_PERIOD:
            self.add_error("last", _("Az utolsó nap az első naptól legfeljebb egy évre lehet."))
