from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from vulog.network.models import Line, Place
from vulog.tables.uploads import UploadForm
from vulog.text.hungarian import squeeze


class TimetableForm(UploadForm):
    file = forms.FileField(
        label=_("GTFS (ZIP), CSV vagy XLSX"),
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".zip,.csv,.tsv,.txt,.xlsx"}),
    )
    line = forms.ModelChoiceField(
        Line.objects.order_by("name"),
        label=_("Vonal"),
        required=False,
        empty_label=_("mindegyik, amelyet érint"),
        widget=forms.Select({"lang": "hu"}),
    )
    field_order = ["file", "line", "code_page"]


class MatchForm(forms.Form):
    """A field for each place. It holds the names of the stops that are matched to it by hand."""

    def __init__(
        self, sent: Any, places: Sequence[Place], matches: Mapping[str, Sequence[str]]
    ) -> None:
        super().__init__(sent, prefix="stop")
        self.places = places
        for place in places:
            self.fields[place.slug] = forms.CharField(
                label=place.name,
                required=False,
                max_length=200,
                initial="; ".join(matches.get(place.slug, ())),
                widget=forms.TextInput({"list": "unmatched", "autocomplete": "off", "lang": "hu"}),
            )

    def clean(self) -> None:
        taken: dict[tuple[str, str], Place] = {}
        for place in self.places:
            for name in list(self._names(place)):
                other = taken.setdefault((place.line_id, squeeze(name)), place)
                if other != place:
                    cause = gettext("Ezt a megállót már ide rendelte: %(place)s.")
                    self.add_error(place.slug, cause % {"place": other.name})

    def matches(self) -> dict[str, list[str]]:
        return {place.slug: list(self._names(place)) for place in self.places}

    def _names(self, place: Place) -> Iterator[str]:
        return filter(None, map(str.strip, self.cleaned_data.get(place.slug, "").split(";")))
