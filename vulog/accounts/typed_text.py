"""The server's half of static/base/keeping.js, which keeps typed text until it has been taken."""

import re
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import url_has_allowed_host_and_scheme

_REACHED_VIEW = "vulog.reached_view"
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")
ANSWER_SECONDS = 24 * 3600


class LoginRequired(LoginRequiredMiddleware):
    """The sign-in page is never a part of another page, and it leads back to the form."""

    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        if "HX-Request" in request.headers:
            # A page that only watches can start afresh. One that is being typed in must stay.
            watches = request.method == "GET"
            return HttpResponse(status=401, headers={"HX-Refresh": "true"} if watches else {})
        page = request.headers.get("Referer", "")
        if request.method == "POST" and url_has_allowed_host_and_scheme(page, request.get_host()):
            # The address that a form is sent to may not be one that shows it.
            return redirect_to_login(urlsplit(page)._replace(scheme="", netloc="").geturl())
        return super().handle_no_permission(request, view_func)


class AnswerToForm(MiddlewareMixin):
    """Tells the next page how a submission ended. It comes after all that can turn one away."""

    def process_view(self, request: HttpRequest, *_view: Any) -> None:
        request.META[_REACHED_VIEW] = True

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        is_form = request.method == "POST" and request.content_type in _FORMS
        is_page = response.get("Content-Type", "").startswith("text/html")
        if is_form and is_page and _REACHED_VIEW in request.META:
            sent = request.POST.get("vulog-sent", "")
            if re.fullmatch("[0-9a-f]{32}", sent) and "HX-Request" not in request.headers:
                response.set_cookie(
                    f"vulog_answer_{sent}",
                    str(response.status_code),
                    max_age=ANSWER_SECONDS,
                    secure=request.is_secure(),
                    samesite="Lax",
                )
        return response
