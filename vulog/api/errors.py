"""Every refusal answers in one form, with a `code` for programs and a `detail` for people."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.permissions import SAFE_METHODS
from rest_framework.response import Response
from rest_framework.serializers import CharField, DictField
from rest_framework.views import exception_handler

from cab.throttle import TooManyTries
from faults.actions import AlreadyOpen
from vulog.api.shapes import Shape, Violation, strings
from vulog.ledger.idempotency import KeyReused
from vulog.logbook.guards.running import Stopped
from vulog.refusals import Invalid, NotAllowed, Refusal, Stale


class Error(Shape):
    code = CharField()
    detail = CharField()
    errors = DictField(child=CharField(), required=False)  # type: ignore[assignment]
    violations = Violation(many=True, required=False, help_text="`stopped`: the broken rules.")
    refs = strings(required=False, help_text="`key-reused`, `already-open`: what is in the way.")


def answer_error(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, exceptions.ValidationError):
        error = Invalid(dict(_by_path(error.detail, "")))
    elif isinstance(error, Http404):
        error = exceptions.NotFound(_("Nincs ilyen, vagy Ön nem olvashatja."))
    elif isinstance(error, NotAllowed) and context["request"].method in SAFE_METHODS:
        error = exceptions.NotFound(str(error))
    if isinstance(error, Refusal):
        status, code, more = _meaning(error)
        return Response({"code": code, "detail": str(error), **more}, status)
    response = exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.APIException):
        code = str(error.get_codes()).replace("_", "-")
        response.data = {"code": code, "detail": str(error.detail)}
    return response


def _meaning(refusal: Refusal) -> tuple[int, str, dict[str, Any]]:
    match refusal:
        case Invalid():
            return 422, "invalid", {"errors": refusal.errors}
        case NotAllowed():
            return 403, "not-allowed", {}
        case TooManyTries():
            return 429, "too-many-tries", {}
        case Stopped():
            return 409, "stopped", {"violations": [v.for_record() for v in refusal.violations]}
        case AlreadyOpen():
            return 409, "already-open", {"refs": [fault.ref for fault in refusal.faults]}
        case KeyReused():
            return 409, "key-reused", {"refs": [refusal.record.ref]}
        case Stale():
            return 409, "stale", {}
    # Nothing is wrong with the request: the order could not be printed or sealed.
    return 503, "unavailable", {}


def _by_path(detail: Any, path: str) -> Iterator[tuple[str, str]]:
    if isinstance(detail, list) and all(isinstance(one, str) for one in detail):
        yield path or "body", " ".join(detail)
    elif isinstance(detail, dict | list):
        for name, part in detail.items() if isinstance(detail, dict) else enumerate(detail):
            inner = path if name == "non_field_errors" else f"{path}.{name}".removeprefix(".")
            yield from _by_path(part, inner) if part else ()
    else:
        yield path or "body", str(detail)
