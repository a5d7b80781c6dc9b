"""What holds for every request."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from vulog.network.signing import current_request

View = Callable[[HttpRequest], HttpResponseBase]


def chosen_language(get_response: View) -> View:
    """Hungarian unless English has been asked for; the browser's own language does not count."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        english = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME) == "en"
        request.LANGUAGE_CODE = "en" if english else "hu"
        with translation.override(request.LANGUAGE_CODE):
            return get_response(request)

    return middleware


def request_limits(get_response: View) -> View:
    """Refuses unread what is too big, what has no stated size, or what no database can hold."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        upload = request.content_type == "multipart/form-data"
        limit = settings.MAX_REQUEST_BYTES if upload else settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length) > limit:
            cause = _("A küldött adat túl nagy: legfeljebb %(limit)d MB lehet.")
            return _refusal(cause % {"limit": limit // 2**20}, 413)
        if "HTTP_TRANSFER_ENCODING" in request.META and length == "0":
            # Django would take the body for empty, and some writes are valid with an empty one.
            return _refusal(_("A kéréshez Content-Length fejléc kell."), 411)
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return _refusal(_("A címben nem megengedett karakter van."), 400)
        return get_response(request)

    return middleware


def private_pages(get_response: View) -> View:
    """Desks are shared: after logout the Back button must not show the books."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        token = current_request.set(request)
        try:
            response = get_response(request)
        finally:
            current_request.reset(token)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware


class OwnPasswordFirst(MiddlewareMixin):
    """Nothing is done in a person's name while an administrator knows the password."""

    def process_view(self, request: HttpRequest, view: View, *_route: Any) -> HttpResponse | None:
        for_a_person = getattr(view, "login_required", True)
        if for_a_person and getattr(request.user, "has_temporary_password", False):
            profile = reverse("accounts:profile")
            return None if request.path == profile else redirect(profile)
        return None


def _refusal(message: str, status: int) -> HttpResponse:
    return HttpResponse(message, status=status, content_type="text/plain; charset=utf-8")
