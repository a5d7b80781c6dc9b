"""What the railway's OpenID Connect provider says, and how far it is believed."""

import time
from functools import lru_cache
from typing import Any

import jwt
import requests
from django.conf import settings

Claims = dict[str, Any]

CLOCK_SKEW_SECONDS = 120
# A token's times are whole seconds.
_ROUNDING_SECONDS = 2
_KEY_TYPES = {"RS": "RSA", "PS": "RSA", "ES": "EC", "Ed": "OKP"}
_DISCOVERED = {
    "OIDC_OP_AUTHORIZATION_ENDPOINT": "authorization_endpoint",
    "OIDC_OP_TOKEN_ENDPOINT": "token_endpoint",
    "OIDC_OP_USER_ENDPOINT": "userinfo_endpoint",
    "OIDC_OP_JWKS_ENDPOINT": "jwks_uri",
}


class SignOnFailed(Exception):
    """`cause` is for the log. `advice` is for the person, where the fault is not the provider's."""

    def __init__(self, cause: str, advice: str = "") -> None:
        super().__init__(cause)
        self.advice = advice


def setting(name: str, *default: Any) -> Any:
    if name in _DISCOVERED:
        return _discover(settings.OIDC_ISSUER)[_DISCOVERED[name]]
    return getattr(settings, name, *default)


def signed_claims(token: str) -> Claims:
    """Of a token that this provider has signed for this client."""
    claims = jwt.decode(
        token,
        _key_for(token),
        algorithms=[settings.OIDC_RP_SIGN_ALGO],
        audience=settings.OIDC_RP_CLIENT_ID,
        leeway=CLOCK_SKEW_SECONDS,
        options={"require": ["iss", "sub"]},
    )
    if str(claims["iss"]).rstrip("/") != settings.OIDC_ISSUER.rstrip("/"):
        raise SignOnFailed(f"the token is from another issuer, {claims['iss']}")
    return claims


def signed_in_since(claims: Claims, started: float) -> bool:
    """Each span is measured on one clock, so a skew between the two gives no slack."""
    if not all(isinstance(claims.get(name), int | float) for name in ("iat", "exp", "auth_time")):
        raise SignOnFailed("the ID token lacks auth_time, iat or exp")
    return bool(claims["iat"] - claims["auth_time"] <= time.time() - started + _ROUNDING_SECONDS)


def is_verified(claims: Claims) -> bool:
    if "email_verified" not in claims:
        return bool(settings.OIDC_TRUST_EMAIL)
    return claims["email_verified"] is True or claims["email_verified"] == "true"


@lru_cache
def _discover(issuer: str) -> Claims:
    found = _fetch(f"{issuer.rstrip('/')}/.well-known/openid-configuration")
    if missing := [name for name in _DISCOVERED.values() if name not in found]:
        raise SignOnFailed(f"the provider's discovery document lacks {', '.join(missing)}")
    return found


def _key_for(token: str) -> Any:
    algorithm, header = settings.OIDC_RP_SIGN_ALGO, jwt.get_unverified_header(token)
    if header.get("alg") != algorithm:
        raise SignOnFailed(
            f"the token is signed with {header.get('alg')}, but VULOG_OIDC_ALGORITHM is {algorithm}"
        )
    if algorithm.startswith("HS"):
        return settings.OIDC_RP_CLIENT_SECRET
    fitting = [
        key
        for key in _fetch(setting("OIDC_OP_JWKS_ENDPOINT")).get("keys", [])
        # A provider with one key need not name it.
        if header.get("kid") in (None, key.get("kid"))
        and key.get("kty") == _KEY_TYPES.get(algorithm[:2])
        and key.get("use", "sig") == "sig"
        and key.get("alg", algorithm) == algorithm
    ]
    if len(fitting) != 1:
        raise SignOnFailed(f"the provider has {len(fitting)} keys that fit the token")
    return jwt.PyJWK(fitting[0], algorithm)


def _fetch(address: str) -> Claims:
    response = requests.get(address, timeout=settings.OIDC_TIMEOUT)
    response.raise_for_status()
    if not isinstance(found := response.json(), dict):
        raise SignOnFailed(f"{address} gives no JSON object")
    return found
