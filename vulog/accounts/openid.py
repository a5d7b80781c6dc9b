"""Sign-in through the railway's OpenID Connect provider. It never creates an account."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import jwt
import requests
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import SuspiciousOperation
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationCallbackView, OIDCAuthenticationRequestView

from vulog.network.models import Person

_DISCOVERED = {
    "OIDC_OP_AUTHORIZATION_ENDPOINT": "authorization_endpoint",
    "OIDC_OP_TOKEN_ENDPOINT": "token_endpoint",
    "OIDC_OP_USER_ENDPOINT": "userinfo_endpoint",
    "OIDC_OP_JWKS_ENDPOINT": "jwks_uri",
}


@lru_cache
def _discover(issuer: str) -> dict[str, Any]:
    address = f"{issuer.rstrip('/')}/.well-known/openid-configuration"
    response = requests.get(address, timeout=settings.OIDC_TIMEOUT)
    response.raise_for_status()
    return dict(response.json())


def _setting(name: str, *default: Any) -> Any:
    if name in _DISCOVERED:
        return _discover(settings.OIDC_ISSUER)[_DISCOVERED[name]]
    return getattr(settings, name, *default)


class OpenIdBackend(OIDCAuthenticationBackend):
    get_settings = staticmethod(_setting)

    def __init__(self) -> None:
        # Django makes a backend on every request; only a sign-in may wait for the provider.
        self.UserModel = Person

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> Any:
        if not settings.OIDC_ISSUER or "nonce" not in credentials:
            return None
        super().__init__()
        return super().authenticate(request, **credentials)

    def retrieve_matching_jwk(self, token: str) -> jwt.PyJWK:
        """A provider with one key need not name it, which the library would trip over."""
        response = requests.get(self.OIDC_OP_JWKS_ENDPOINT, timeout=settings.OIDC_TIMEOUT)
        keys = jwt.PyJWKSet.from_dict(response.json()).keys
        named = jwt.get_unverified_header(token).get("kid")
        fitting = [key for key in keys if named in (None, key.key_id)]
        if len(fitting) != 1:
            raise SuspiciousOperation("The provider has no one key for this ID token")
        return fitting[0]

    def verify_token(self, token: str, **checks: Any) -> Any:
        """The library checks the signature and the nonce, but not whose token it is."""
        claims = super().verify_token(token, **checks)
        audience = claims.get("aud")
        for_us = self.OIDC_RP_CLIENT_ID in (audience if isinstance(audience, list) else [audience])
        if not for_us or str(claims.get("iss")).rstrip("/") != settings.OIDC_ISSUER.rstrip("/"):
            raise SuspiciousOperation("The ID token is from another issuer or for another client")
        return claims

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        return bool(claims.get("email")) and claims.get("email_verified") is True

    def get_user(self, user_id: int) -> Person | None:
        return _active().filter(pk=user_id).first()

    def filter_users_by_claims(self, claims: dict[str, Any]) -> QuerySet[Person]:
        return _active().filter(email__iexact=claims["email"])


class _Start(OIDCAuthenticationRequestView):
    get_settings = staticmethod(_setting)


class _Callback(OIDCAuthenticationCallbackView):
    def login_failure(self) -> HttpResponse:
        messages.error(
            self.request,
            _("A központi belépés nem sikerült: nincs ehhez az igazolt e-mail-címhez fiók."),
        )
        return redirect("accounts:login")


def _active() -> QuerySet[Person]:
    return Person.objects.filter(is_active=True)


def _guarded(view: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    @login_not_required
    def guarded(request: HttpRequest) -> HttpResponse:
        if not settings.OIDC_ISSUER:
            raise Http404
        try:
            return view(request)
        except (requests.RequestException, jwt.PyJWTError, SuspiciousOperation):
            messages.error(request, _("A központi belépés most nem működik. Lépjen be jelszóval."))
            return redirect("accounts:login")

    return guarded


start = _guarded(_Start.as_view())
callback = _guarded(_Callback.as_view())
