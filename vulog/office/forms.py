from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from vulog.clock.typed_times import read_date
from vulog.network.models import Person, Post, Role
from vulog.office.exams import examined_rulebooks, exams_of
from vulog.office.profiles import Profile


class ProfileForm(forms.Form):
    name = forms.CharField(label=_("Név"), help_text=_("Így szerepel majd a bejegyzésekben."))
    role = forms.ChoiceField(label=_("Szerepkör"), choices=Role.choices)
    email = forms.CharField(label=_("E-mail-cím"), required=False, widget=forms.EmailInput)
    posts = forms.MultipleChoiceField(
        label=_("Szolgálati helyek"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        granted = self.initial.get("posts", ())
        posts = Post.objects.select_related("line")
        self._posts = [post for post in posts if not post.retired or post.slug in granted]
        self.fields["posts"].choices = [(p.slug, p.name) for p in self._posts]  # type: ignore[attr-defined]

    def post_boxes(self) -> Iterator[dict[str, Any]]:
        """By line, with its many flagmen's posts apart."""
        boxes = zip(self._posts, self["posts"].subwidgets, strict=True)
        for line, group in groupby(boxes, key=lambda pair: pair[0].line):
            pairs = list(group)
            flagmen = [box for post, box in pairs if post.kind == Post.FLAGMAN]
            yield {
                "line": line,
                "stations": [box for post, box in pairs if post.kind != Post.FLAGMAN],
                "flagmen": flagmen,
                "flagmen_chosen": any(box.data["selected"] for box in flagmen),
            }

    @property
    def profile(self) -> Profile:
        return Profile(**{name: self.cleaned_data[name] for name in ProfileForm.base_fields})


class NewPersonForm(ProfileForm):
    username = forms.CharField(
        label=_("Felhasználónév"),
        help_text=_("Később nem változtatható meg."),
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off"}),
    )
    field_order = ["username"]


class _DayField(forms.CharField):
    def clean(self, value: Any) -> date | None:
        try:
            return read_date(typed) if (typed := super().clean(value)) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error


class ExamsForm(forms.Form):
    prefix = "exam"

    def __init__(self, person: Person, data: Any) -> None:
        exams = {slug: f"{until:%Y. %m. %d.}" for slug, until in exams_of(person).items()}
        super().__init__(data, initial=exams)
        for slug, rulebook in examined_rulebooks().items():
            self.fields[slug] = _DayField(label=str(rulebook), required=False)


class PasswordForm(forms.Form):
    password = forms.CharField(
        label=_("Új jelszó (legalább 10 karakter)"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    repeated = forms.CharField(
        label=_("Új jelszó még egyszer"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean_repeated(self) -> None:
        if self.cleaned_data["repeated"] != self.data.get("password"):
            raise forms.ValidationError(_("A két jelszó nem egyezik."))


class PostForm(forms.Form):
    on_paper = forms.BooleanField(
        label=_("Még papíron vezeti a könyveit"),
        required=False,
        help_text=_("Az ezután történő eseményekről nem tartozik bejegyzéssel."),
    )
    supervisor_email = forms.CharField(
        label=_("A felettes e-mail-címe"),
        required=False,
        widget=forms.EmailInput,
        help_text=_("Ide megy a nyitva maradt megállapítások szövege."),
    )
    cab = forms.BooleanField(
        label=_("Rendelkezést küldhet a mozdonyvezető telefonjára"),
        required=False,
        help_text=_("Az utasítások erről nem rendelkeznek. Csak a vasút döntésére kapcsolja be."),
    )


class TimeLimitForm(forms.Form):
    minutes = forms.IntegerField(
        label=_("Saját határidő (perc)"),
        required=False,
        help_text=_("Üresen hagyva az alapérték érvényes. A már futó határidők nem változnak."),
        widget=forms.NumberInput({"autofocus": True}),
    )
