"""The one place where a password is checked: at login, at a handover, when issuing an order."""

import ipaddress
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
    client, counted_as = _without_form(request), {"username": f"{username} {_vouched_by(request)}"}
    if not AxesProxyHandler.is_allowed(client, counted_as):
        minutes = int(settings.AXES_COOLOFF_TIME.total_seconds()) // 60
        cause = _("Túl sok hibás jelszó. Próbálja újra %(minutes)d perc múlva.")
        raise Invalid({field: cause % {"minutes": minutes}})
    person = ModelBackend().authenticate(None, username=username, password=password)
    if person is None:
        AxesProxyHandler.user_login_failed(sender=Person, credentials=counted_as, request=client)
    else:
        AxesProxyHandler.reset_attempts(
            ip_address=client_address(client), username=counted_as["username"]
        )
    return person


def client_address(request: HttpRequest) -> str | None:
    """Only what our own proxies added to X-Forwarded-For is believed."""
    forwarded = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    hops = [*filter(None, forwarded), request.META.get("REMOTE_ADDR", "")]
    try:
        return str(ipaddress.ip_address(hops[-1 - settings.PROXY_COUNT].strip()))
    except (IndexError, ValueError):
        return request.META.get("REMOTE_ADDR") or None


def _vouched_by(request: HttpRequest) -> str:
    """Failures count apart for a browser in which somebody has signed in.

    So a stranger's guesses cannot lock the desk out, even from the same address.
    """
    if request.user.is_authenticated:
        return f"#{request.user.pk}"
    return f"#{request.get_signed_cookie(KNOWN_BROWSER_COOKIE, default='')}"


def _without_form(request: HttpRequest) -> HttpRequest:
    """Axes would store the posted form, other people's passwords included."""
    bare = HttpRequest()
    bare.META, bare.path, bare.method = request.META, request.path, request.method
    return bare
