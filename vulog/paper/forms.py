from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from vulog.logbook.pairing.partners import sides_of
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.paper.models import SheetRun
from vulog.paper.sheets import MAX_SHEETS
from vulog.paper.transcribing import PaperEntry
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.fields.forms import FieldsForm
from vulog.rulebook.models import Duty


def _typed(label: Any, hint: Any = "", *, needed: bool = True) -> forms.Field:
    """It only carries text: the action reads and judges it."""
    widget = forms.TextInput({"aria-required": "true"} if needed else {})
    return forms.Field(label=label, help_text=hint, required=False, widget=widget)


class SheetsForm(forms.Form):
    book = forms.ChoiceField(label=_("Könyv"), choices=SheetRun.BOOKS)
    count = forms.IntegerField(label=_("Lapok száma"), min_value=1, max_value=MAX_SHEETS, initial=5)


class PaperEntryForm(forms.Form):
    """What every paper entry has. The duty's fields are `own`, so that no name can clash."""

    day = _typed(_("Nap"), _("Például 2026. 03. 02."))
    time = _typed(_("Idő"), _("Ahogy a papíron áll."))
    written_by = _typed(_("Írta"), _("Aki a papírra írta."))
    sheet = _typed(_("Lap"), _("A lap sorszáma, ha van."), needed=False)

    def __init__(self, duty: Duty, post: Post, catalog: Catalog, data: Any, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.duty = duty
        self.own = FieldsForm(duty.fields, catalog.atlas, data, prefix="f")
        self.fields["time"].widget.attrs |= {"autofocus": True, "autocomplete": "off"}
        sides = [side for side in sides_of(duty, post, catalog) if side.choose != "all"]
        if partners := {p.slug: p.name for side in sides for p in side.candidates}:
            self.fields["partners"] = forms.MultipleChoiceField(
                label=_("Másik fél"),
                choices=list(partners.items()),
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )
        rule = duty.does.chosen_item
        if rule and (items := LineState(post.line_id).items(rule.kind)):
            choices = [("", "—"), *((item.ref, str(item)[:120]) for item in items)]
            self.fields["item"] = forms.ChoiceField(
                label=_("Melyik nyitott tételről szól"), choices=choices, required=False
            )

    @property
    def entry(self) -> PaperEntry:
        return PaperEntry(
            duty=self.duty.slug,
            values=self.own.typed,
            partners=self["partners"].data if "partners" in self.fields else (),
            **{name: self.data.get(name, "") for name in (*self.base_fields, "item")},
        )

    def show_errors(self, errors: Mapping[str, str]) -> None:
        self.is_valid()
        for name, cause in errors.items():
            if name in self.own.fields:
                self.own.show_errors({name: cause})
            else:
                self.add_error(name if name in self.fields else None, cause)
