"""Sign-in through the railway's OpenID Connect provider. It never creates an account."""

import logging
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

import jwt
import requests
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_GET
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationRequestView

from vulog.accounts import provider
from vulog.accounts.credentials import second_factor_of
from vulog.accounts.forms import CodeForm
from vulog.accounts.provider import Claims, SignOnFailed
from vulog.network.models import Person

logger = logging.getLogger(__name__)

CODE_SECONDS = 300
_AWAITED = "oidc_awaits_code"
# The library's names for what it puts in the session.
_ATTEMPTS, _NEXT = "oidc_states", "oidc_login_next"


class OpenIdBackend(OIDCAuthenticationBackend):
    get_settings = staticmethod(provider.setting)

    def __init__(self) -> None:
        # Django makes a backend on every request; only a sign-in may wait for the provider.
        self.UserModel = Person

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> Any:
        if not settings.OIDC_ISSUER or "nonce" not in credentials:
            return None
        super().__init__()
        self.started = credentials["added_on"]
        return super().authenticate(request, **credentials)

    def get_token(self, payload: dict[str, str]) -> Any:
        """RFC 6749, 2.3.1: both halves of the Basic header are form-encoded first."""
        client, secret = payload["client_id"], payload.pop("client_secret")
        response = requests.post(
            self.OIDC_OP_TOKEN_ENDPOINT,
            auth=(quote(client, safe=""), quote(secret, safe="")),
            data=payload,
            timeout=settings.OIDC_TIMEOUT,
        )
        self.raise_token_response_error(response)
        return response.json()

    def verify_token(self, token: str, **checks: Any) -> Claims:
        """The library allows for no clock skew or PS256, and does not ask whose token it is."""
        claims = provider.signed_claims(token)
        if "nonce" in checks and claims.get("nonce") != checks["nonce"]:
            raise SignOnFailed("the ID token has the nonce of another sign-in")
        return claims

    def get_or_create_user(self, access_token: str, id_token: str, payload: Claims) -> Person:
        if not provider.signed_in_since(payload, self.started):
            raise SignOnFailed(
                "auth_time is from before this sign-in began",
                _("A központi belépés nem sikerült: nem kért új belépést. Lépjen be jelszóval."),
            )
        userinfo = self.get_userinfo(access_token, id_token, payload)
        if userinfo.get("sub") != payload["sub"]:
            raise SignOnFailed("userinfo's sub is not the ID token's")
        return _owner_of(userinfo if userinfo.get("email") else payload)

    def get_user(self, user_id: int) -> Person | None:
        return _active().filter(pk=user_id).first()


class _Start(OIDCAuthenticationRequestView):
    get_settings = staticmethod(provider.setting)

    def get_extra_params(self, request: HttpRequest) -> dict[str, str]:
        # Desks are shared, and the provider still remembers whoever sat here last.
        return {"prompt": "login", "max_age": "0"}


@require_GET
def _callback(request: HttpRequest) -> HttpResponse:
    """No failure signs anybody out: any link can lead here."""
    attempt = request.session.get(_ATTEMPTS, {}).pop(request.GET.get("state"), None)
    if attempt is None:
        raise _lapsed("the callback's state is of no sign-in begun in this browser")
    request.session.modified = True
    if error := request.GET.get("error"):
        cancelled = _("A központi belépést megszakította, vagy a szolgáltató nem engedélyezte.")
        raise SignOnFailed(
            f"the provider answered {error:.100}: {request.GET.get('error_description', ''):.300}",
            cancelled if error == "access_denied" else "",
        )
    person = auth.authenticate(request, **attempt)
    if not isinstance(person, Person):
        raise SignOnFailed("the callback has no code")
    if second_factor_of(person) and not settings.OIDC_HAS_SECOND_FACTOR:
        request.session[_AWAITED] = {"person": person.pk, "until": time.time() + CODE_SECONDS}
        return redirect("accounts:openid-code")
    return _admit(request, person)


@sensitive_post_parameters()
def _code(request: HttpRequest) -> HttpResponse:
    awaited = request.session.get(_AWAITED, {"until": 0})
    in_time = time.time() < awaited["until"]
    person = _active().filter(pk=awaited["person"]).first() if in_time else None
    device = second_factor_of(person) if person else None
    if person is None or device is None:
        raise _lapsed("no sign-in waits for a second factor")
    form = CodeForm(device, request.POST or None)
    if form.is_valid():
        return _admit(request, person)
    return render(request, "accounts/code.html", {"form": form, "person": person})


def _admit(request: HttpRequest, person: Person) -> HttpResponse:
    request.session.pop(_AWAITED, None)
    wanted = request.session.pop(_NEXT, None)
    auth.login(request, person, backend=f"{__name__}.{OpenIdBackend.__name__}")
    return HttpResponseRedirect(wanted or settings.LOGIN_REDIRECT_URL)


def _owner_of(claims: Claims) -> Person:
    if not claims.get("email") or not provider.is_verified(claims):
        raise SignOnFailed(
            f"subject {claims['sub']} has no email, or no email_verified: true"
            " (see VULOG_OIDC_TRUST_EMAIL)",
            _("A központi belépés nem sikerült: a szolgáltató nem igazolt e-mail-címet."),
        )
    people = list(_active().filter(email__iexact=claims["email"]))
    if len(people) != 1:
        raise SignOnFailed(
            f"{len(people)} active accounts have the address of subject {claims['sub']}",
            _("A központi belépés nem sikerült: ez az e-mail-cím több fiókhoz tartozik.")
            if people
            else _("A központi belépés nem sikerült: nincs ehhez az igazolt e-mail-címhez fiók."),
        )
    return people[0]


def _active() -> QuerySet[Person]:
    return Person.objects.filter(is_active=True)


def _lapsed(cause: str) -> SignOnFailed:
    return SignOnFailed(cause, _("Ez a központi belépés már nem érvényes. Kezdje újra."))


def _guarded(view: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    @login_not_required
    def guarded(request: HttpRequest) -> HttpResponse:
        if not settings.OIDC_ISSUER:
            raise Http404
        try:
            return view(request)
        except (SignOnFailed, requests.RequestException, jwt.PyJWTError) as failure:
            logger.warning("Single sign-on failed: %s", failure)
            broken = _("A központi belépés most nem működik. Lépjen be jelszóval.")
            messages.error(request, getattr(failure, "advice", "") or broken)
            wanted = request.session.get(_NEXT)
            query = f"?{urlencode({'next': wanted})}" if wanted else ""
            return redirect(reverse("accounts:login") + query)

    return guarded


start = _guarded(_Start.as_view())
callback = _guarded(_callback)
code = _guarded(_code)
