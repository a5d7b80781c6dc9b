from base64 import b32encode
from textwrap import wrap
from typing import Any, cast

import segno
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from vulog.accounts import credentials
from vulog.accounts.forms import LoginForm, NewPasswordForm, SecondFactorForm, SignedForm
from vulog.network.models import Person
from vulog.network.signing import KNOWN_BROWSER_COOKIE
from vulog.refusals import Invalid

KNOWN_BROWSER_SECONDS = 400 * 24 * 3600


class Login(LoginView):
    form_class = LoginForm  # type: ignore[assignment]
    template_name = "accounts/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(openid=bool(settings.OIDC_ISSUER), **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        login(self.request, form.person, backend=settings.AUTHENTICATION_BACKENDS[0])
        response = HttpResponseRedirect(self.get_success_url())
        response.set_signed_cookie(
            KNOWN_BROWSER_COOKIE,
            str(form.person.pk),
            max_age=KNOWN_BROWSER_SECONDS,
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )
        return response


@sensitive_post_parameters()
def profile(request: HttpRequest) -> HttpResponse:
    person = cast(Person, request.user)
    form = NewPasswordForm(person, request.POST or None)
    if form.is_valid():
        new_password = form.cleaned_data["new_password"]
        credentials.change_password(person=person, new_password=new_password)
        update_session_auth_hash(request, person)
        messages.success(request, _("Az új jelszó érvényes."))
        return redirect("accounts:profile")
    context = {"form": form, "second_factor": credentials.second_factor_of(person)}
    return render(request, "accounts/profile.html", context)


@sensitive_post_parameters()
def second_factor(request: HttpRequest) -> HttpResponse:
    """Turns it on, or off if it is on."""
    person = cast(Person, request.user)
    is_on = credentials.second_factor_of(person) is not None
    form = (SignedForm if is_on else SecondFactorForm)(person, request.POST or None)
    if form.is_valid():
        try:
            if is_on:
                credentials.remove_second_factor(by=person, person=person)
            else:
                code = form.cleaned_data["code"]
                credentials.confirm_second_factor(person=person, code=code)
            return redirect("accounts:profile")
        except Invalid as invalid:
            form.add_error("code", invalid.errors["code"])
    context: dict[str, Any] = {"form": form, "is_on": is_on}
    if not is_on:
        # Desks are shared: whoever looked at this page earlier must not have seen this secret.
        device = credentials.offer_second_factor(person, afresh=not form.is_bound)
        context["qr"] = segno.make(device.config_url).svg_data_uri(scale=4, light="white")
        context["secret"] = " ".join(wrap(b32encode(device.bin_key).decode(), 4))
    return render(request, "accounts/second_factor.html", context)
