"""The one place where a password is checked: at login, at a handover, when issuing an order."""

import ipaddress
from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass

from axes.handlers.proxy import AxesProxyHandler
from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest
from django.utils.translation import gettext as _

from vulog.network.models import Person
from vulog.refusals import Invalid

KNOWN_BROWSER_COOKIE = "known_browser"
FAILURES = 5
# Strangers at one address also share a count, so that they cannot try a password on every name.
ALL_STRANGERS, STRANGERS_FAILURES = "*", 50

# Set by middleware, so that no caller of `sign` can forget to be throttled.
current_request: ContextVar[HttpRequest | None] = ContextVar("current_request", default=None)


@dataclass(frozen=True)
class Signature:
    """Proof that `sign` has checked this person's password. Only rehearsals make one directly."""

    person: Person


def sign(person: Person | None, password: str, *, field: str = "password") -> Signature:
    """Call it outside the action's transaction: hashing is slow, and a failure must be kept."""
    signer = check_password(person.username if person else "", password, field=field)
    if signer is None:
        raise Invalid({field: _("A jelszó nem egyezik. Írja be újra.")})
    if signer.has_temporary_password:
        raise Invalid({field: _("Ideiglenes jelszóval nem lehet aláírni. Előbb állítson be újat.")})
    return Signature(signer)


def check_password(username: str, password: str, *, field: str = "password") -> Person | None:
    """The active person whose password this is. Raises `Invalid` after too many failures."""
    request = current_request.get()
    if request is None:
        return ModelBackend().authenticate(None, username=username, password=password)
    client, voucher = _without_form(request), _voucher_of(request)
    own = {"username": f"{username} #{voucher}"}
    counts = [own] if voucher else [own, {"username": ALL_STRANGERS}]
    if not all(AxesProxyHandler.is_allowed(client, count) for count in counts):
        minutes = int(settings.AXES_COOLOFF_TIME.total_seconds()) // 60
        cause = _("Túl sok hibás jelszó. Próbálja újra %(minutes)d perc múlva.")
        raise Invalid({field: cause % {"minutes": minutes}})
    person = ModelBackend().authenticate(None, username=username, password=password)
    if person:
        AxesProxyHandler.reset_attempts(ip_address=client_address(client), username=own["username"])
        return person
    for count in counts:
        AxesProxyHandler.user_login_failed(Person, count, request=_without_form(request))
    return None


def failure_limit(request: HttpRequest, counted_as: Mapping[str, str]) -> int:
    return STRANGERS_FAILURES if counted_as.get("username") == ALL_STRANGERS else FAILURES


def client_address(request: HttpRequest) -> str | None:
    """Only what our own proxies added to X-Forwarded-For is believed."""
    forwarded = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    hops = [*filter(None, forwarded), request.META.get("REMOTE_ADDR", "")]
    try:
        return str(ipaddress.ip_address(hops[-1 - settings.PROXY_COUNT].strip()))
    except (IndexError, ValueError):
        return request.META.get("REMOTE_ADDR") or None


def _voucher_of(request: HttpRequest) -> str:
    """Failures count apart for each person's session, tokens and former browsers.

    So nobody's guesses lock the desk out, even from the same address. A stranger has no voucher.
    """
    if request.user.is_authenticated:
        return f"{'token' if getattr(request, 'auth', None) else 'session'}-{request.user.pk}"
    last_signed_in = request.get_signed_cookie(KNOWN_BROWSER_COOKIE, default="")
    return f"browser-{last_signed_in}" if last_signed_in else ""


def _without_form(request: HttpRequest) -> HttpRequest:
    """Axes would store the posted form, other people's passwords included."""
    bare = HttpRequest()
    bare.META, bare.path, bare.method = request.META, request.path, request.method
    return bare
