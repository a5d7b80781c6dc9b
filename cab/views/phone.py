"""The crew's page. It has one address for all runs: the phone's cookie says whose it is."""

import hashlib
import re
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import get_language
from django.views.decorators.http import require_POST, require_safe

from cab import codes
from cab.actions import entering
from cab.actions.signing import sign_receipt
from cab.actions.stating import state_position
from cab.roles import roles_for
from cab.state.crew import Crew, crew_of
from cab.state.progress import Stage
from cab.throttle import TooManyTries
from orders.views.access import status_for
from vulog import clock
from vulog.network.signing import client_address
from vulog.refusals import Invalid, Refusal

COOKIE = "demo_cab" if settings.DEMO else "cab"
COOKIE_AGE = 30 * 24 * 3600


@login_not_required
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    """A poll names the version that it has `seen`, and gets 204 while that still holds."""
    secret = _secret_of(request)
    crew = crew_of(secret)
    if request.GET.get("seen") == _version_of(crew):
        return _stamped(HttpResponse(status=204))
    return _show(request, secret, crew)


@login_not_required
@require_POST
def enter(request: HttpRequest) -> HttpResponse:
    secret, code = _secret_of(request), request.POST.get("code", "")
    try:
        entering.enter(secret=secret, code=code, address=client_address(request) or "")
    except Refusal as refusal:
        return _show(request, secret, crew_of(secret), refusal, "enter")
    return _remembered(redirect("cab:page"), secret)


@login_not_required
@require_POST
def position(request: HttpRequest) -> HttpResponse:
    secret, sent = _secret_of(request), request.POST
    try:
        state_position(
            secret=secret,
            train=sent.get("train", ""),
            place=sent.get("place", ""),
            open_line="open_line" in sent,
            standing={"yes": True, "no": False}.get(sent.get("standing", "")),
        )
    except Refusal as refusal:
        return _show(request, secret, crew_of(secret), refusal, "position")
    return redirect("cab:page")


@login_not_required
@require_POST
def receipt(request: HttpRequest) -> HttpResponse:
    secret, sent = _secret_of(request), request.POST
    sending = _number(sent.get("sending", ""))
    try:
        written = sign_receipt(
            secret=secret,
            sending=sending,
            text_sha256=sent.get("text_sha256", ""),
            items=[_number(one) for one in sent.getlist("items")],
            name=sent.get("name", ""),
            role=sent.get("role", ""),
            keys_received="keys_received" in sent,
        )
    except Refusal as refusal:
        return _show(request, secret, crew_of(secret), refusal, sending)
    return redirect(f"{reverse('cab:page')}?signed={sending}{'' if written.new else '&again'}")


@login_not_required
@require_safe
def offline(request: HttpRequest) -> HttpResponse:
    """What the service worker shows with no signal. The phone fills it from its own copy."""
    return HttpResponse(render_to_string("cab/phone/offline.html", {"demo": settings.DEMO}))


@login_not_required
@require_safe
def worker(request: HttpRequest) -> HttpResponse:
    """A service worker looks after the addresses under its own, so it cannot be a static file."""
    return HttpResponse(render_to_string("cab/phone/worker.js"), content_type="text/javascript")


def _show(
    request: HttpRequest,
    secret: str,
    crew: Crew | None,
    refusal: Refusal | None = None,
    form: str | int = "",
) -> HttpResponse:
    """`form` names the one that was refused, which keeps what was typed."""
    errors = refusal.errors if isinstance(refusal, Invalid) else {}
    context: dict[str, Any] = {
        "crew": crew,
        "version": _version_of(crew),
        "checked": _checked(),
        "refusal": "" if errors else refusal,
        "errors": errors,
        # A template would take `errors.items` for the dictionary's method.
        "unticked": errors.get("items"),
        "demo": settings.DEMO,
        "refused": form,
        "typed": request.POST,
        "ticked": [_number(one) for one in request.POST.getlist("items")],
    }
    if crew and crew.is_in:
        signed = _number(request.GET.get("signed", ""))
        receipts = [one for one in crew.sendings if one.stage == Stage.CONFIRMED]
        context |= {
            "roles": roles_for(crew.phone.order),
            "signed": next((one for one in receipts if one.sending.pk == signed), None),
            "again": "again" in request.GET,
            "countersigned": [one for one in receipts[::-1] if one.sending.sent.duty],
        }
    status = 429 if isinstance(refusal, TooManyTries) else status_for(refusal)
    response = render(request, "cab/phone/page.html", context, status=status)
    return _remembered(_stamped(response), secret)


def _version_of(crew: Crew | None) -> str:
    """The same for as long as the page is."""
    shown: list[object] = [get_language()]
    if crew:
        shown += [crew.phone.pk, crew.phone.state, crew.why_shut_out, crew.must_state]
        shown += [(one.sending.pk, one.stage, crew.may_read(one)) for one in crew.sendings]
        shown += [(one.order.pk, one.status, one.withdrawal_undelivered) for one in crew.given]
        shown += [crew.copy_kept_until] if crew.keeps_its_orders else []
    return hashlib.sha256(repr(shown).encode()).hexdigest()[:16]


def _secret_of(request: HttpRequest) -> str:
    """A phone gets it with the empty form, so that a double tap is not taken for two phones."""
    secret = request.COOKIES.get(COOKIE, "")
    return secret if codes.is_phone_secret(secret) else codes.new_phone_secret()


def _remembered(response: HttpResponse, secret: str) -> HttpResponse:
    response.set_cookie(
        COOKIE,
        secret,
        max_age=COOKIE_AGE,
        path=reverse("cab:page"),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def _stamped(response: HttpResponse) -> HttpResponse:
    response["Vulog-Checked"] = _checked()
    return response


def _checked() -> str:
    return f"{clock.local(clock.now()):%m. %d. %H:%M}"


def _number(typed: str) -> int:
    return int(typed) if re.fullmatch("[0-9]{1,18}", typed) else 0
