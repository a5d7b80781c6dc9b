from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from vulog.accounts.credentials import require_code, second_factor_of
from vulog.network.models import Person
from vulog.network.signing import check_password
from vulog.refusals import Invalid


def _password_field(label: Any, autocomplete: str = "current-password") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=200, widget=widget)


def _code_field(**options: Any) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"})
    return forms.CharField(label=_("Hitelesítő kód"), max_length=12, widget=widget, **options)


class LoginForm(forms.Form):
    username = forms.CharField(
        label=_("Felhasználónév"),
        max_length=150,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
    password = _password_field(_("Jelszó"))
    code = _code_field(required=False, help_text=_("Csak ha bekapcsolta a kétlépcsős belépést."))

    def __init__(self, request: object = None, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.person: Person | None = None
        first_empty = "password" if self.data.get("username") else "username"
        self.fields[first_empty].widget.attrs["autofocus"] = True

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.person = self._checked(**self.cleaned_data)
        except Invalid as invalid:
            raise forms.ValidationError(invalid.errors) from invalid

    def get_user(self) -> Person | None:
        return self.person

    def _checked(self, username: str, password: str, code: str) -> Person:
        person = check_password(username.lower(), password)
        if person is None:
            raise Invalid({"password": str(_("A felhasználónév vagy a jelszó nem egyezik."))})
        if device := second_factor_of(person):
            if not code:
                raise Invalid({"code": str(_("Írja be a hitelesítő alkalmazás kódját is."))})
            require_code(device, code)
        return person


class CodeForm(forms.Form):
    """The second factor alone, after single sign-on."""

    code = _code_field()

    def __init__(self, device: TOTPDevice, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.device = device
        self.fields["code"].widget.attrs["autofocus"] = True

    def clean_code(self) -> None:
        try:
            require_code(self.device, self.cleaned_data["code"])
        except Invalid as invalid:
            raise forms.ValidationError(invalid.errors["code"]) from invalid


class SignedForm(forms.Form):
    """A change to one's own credentials takes the present password."""

    password = _password_field(_("Jelenlegi jelszó"))

    def __init__(self, person: Person, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.person = person

    def clean_password(self) -> None:
        try:
            known = check_password(self.person.username, self.cleaned_data["password"])
        except Invalid as invalid:
            raise forms.ValidationError(invalid.errors["password"]) from invalid
        if known is None:
            raise forms.ValidationError(_("A jelszó nem egyezik. Írja be újra."))


class NewPasswordForm(SignedForm):
    new_password = _password_field(_("Új jelszó (legalább 10 karakter)"), "new-password")
    repeated = _password_field(_("Új jelszó még egyszer"), "new-password")

    def clean_repeated(self) -> None:
        if self.cleaned_data["repeated"] != self.data.get(self.add_prefix("new_password")):
            raise forms.ValidationError(_("A két jelszó nem egyezik."))

    def clean_new_password(self) -> str:
        password: str = self.cleaned_data["new_password"]
        if password == self.data.get(self.add_prefix("password")):
            raise forms.ValidationError(_("Az új jelszó nem lehet ugyanaz, mint a jelenlegi."))
        validate_password(password, self.person)
        return password


class SecondFactorForm(SignedForm):
    code = _code_field()
