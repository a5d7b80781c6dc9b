"""A view's method calls one action or selector. These decorators do, and document, the rest."""

import re
from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.exceptions import ParseError
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from vulog.api.errors import Error
from vulog.api.shapes import Body
from vulog.logbook.access import person_of, readable_post
from vulog.network.models import Person, Post
from vulog.refusals import NotAllowed

Method = Callable[..., Any]
FILE = OpenApiTypes.BINARY
KEY = OpenApiParameter(
    "Idempotency-Key",
    location=OpenApiParameter.HEADER,
    required=True,
    pattern="^[!-~]{1,128}$",
    description="New for each write, such as a UUID, and the same for its retries.",
)


class Endpoint(GenericAPIView[Any]):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if request.headers.get("Accept-Language", "").lower().startswith("en"):
            # The language middleware puts the previous one back.
            translation.activate("en")
        super().initial(request, *args, **kwargs)

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        # A client that asks for a PDF gets one, and JSON if it is refused.
        return super().perform_content_negotiation(request, force=True)

    @property
    def person(self) -> Person:
        return person_of(self.request)

    @cached_property
    def here(self) -> Post:
        return readable_post(self.request, self.kwargs["post"])

    @property
    def ref(self) -> str:
        return f"{self.kwargs['book']}/{self.kwargs['number']}"


def reads(name: str, answer: Any, **documented: Any) -> Callable[[Method], Method]:
    return _operation(name, None, answer, 200, documented)


def pages(name: str, answer: Any, **documented: Any) -> Callable[[Method], Method]:
    """The method returns one page: `paginate_queryset`, or something for each of its rows."""
    return _operation(name, None, answer(many=True), 200, documented, paged=True)


def previews(name: str, body: type[Body], answer: Any) -> Callable[[Method], Method]:
    """The method gets the body's fields as keyword arguments."""
    return _operation(name, body, answer, 200, {})


def acts(name: str, body: type[Body], answer: Any) -> Callable[[Method], Method]:
    """A write by somebody without an account. It is throttled, and needs no key."""
    return _operation(name, body, answer, 200, {}, throttled=True)


def writes(name: str, body: type[Body] | None, answer: Any) -> Callable[[Method], Method]:
    """The method gets the body's fields and the `key` as keyword arguments."""
    return _operation(name, body, answer, 201, {"parameters": [KEY]}, keyed=True)


def _operation(
    name: str,
    body: type[Body] | None,
    answer: Any,
    status: int,
    documented: dict[str, Any],
    *,
    paged: bool = False,
    keyed: bool = False,
    throttled: bool = False,
) -> Callable[[Method], Method]:
    def decorate(method: Method) -> Method:
        @wraps(method)
        def handle(view: Endpoint, request: Request, **_route: Any) -> HttpResponseBase:
            given = {"key": _key_of(request)} if keyed else {}
            if body:
                sent = body(data=request.data)
                sent.is_valid(raise_exception=True)
                given |= sent.validated_data
            result = method(view, **given)
            if isinstance(result, HttpResponseBase):
                result.status_code = status
                return result
            shown = (answer() if isinstance(answer, type) else answer).to_representation(result)
            return view.get_paginated_response(shown) if paged else Response(shown, status)

        refusals = (400, 401, 403, 404, 409, 415, 422) if body or keyed else (401, 404, 409, 422)
        success = (status, "*/*") if answer is FILE else status
        responses = {success: answer, **dict.fromkeys((*refusals, *[429] * throttled, 503), Error)}
        summary = name.replace("_", " ").capitalize()
        schema = extend_schema(
            name, request=body, responses=responses, summary=summary, **documented
        )
        return schema(handle)

    return decorate


def _key_of(request: Request) -> str:
    if not getattr(request.auth, "may_write", False):
        raise NotAllowed(_("Ez a token csak olvasásra jogosít."))
    key = request.headers.get(KEY.name, "")
    if not re.fullmatch(str(KEY.pattern), key):
        cause = _("Minden íráshoz Idempotency-Key fejléc kell: 1–128 látható ASCII-karakter.")
        raise ParseError(cause, "key-required")
    return key
