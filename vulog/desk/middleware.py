"""Answers most polls before the other middleware, which would cost several times as much."""

import re
from collections.abc import Callable
from threading import BoundedSemaphore, Lock

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from vulog import clock
from vulog.desk.pulse import Pulse

View = Callable[[HttpRequest], HttpResponseBase]

POLL = re.compile(r"/posts/([-\w]+)/poll/")

# A process draws one desk at a time, and keeps half of its threads for entries and idle polls.
PLACES_IN_QUEUE = max(settings.WEB_THREADS // 2, 1)
places_in_queue = BoundedSemaphore(PLACES_IN_QUEUE)
_redrawing = Lock()


def short_polls(get_response: View) -> View:
    """204 is "nothing new", 202 "ask again". They hold nothing; a screen passes every check."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        polled = request.method == "GET" and POLL.fullmatch(request.path_info)
        if not polled:
            return get_response(request)
        if _is_up_to_date(request, polled[1]):
            response: HttpResponseBase = HttpResponse(status=204)
        elif places_in_queue.acquire(blocking=False):
            try:
                with _redrawing:
                    response = get_response(request)
            finally:
                places_in_queue.release()
        else:
            response = HttpResponse(status=202, headers={"Content-Length": "0"})
        response["Cache-Control"] = "no-store"
        # The desk goes by the server's clock, whatever its own says.
        response["Vulog-Time"] = clock.stamp(clock.now())
        return response

    return middleware


def _is_up_to_date(request: HttpRequest, post: str) -> bool:
    seen, session = request.GET.get("seen"), request.COOKIES.get(settings.SESSION_COOKIE_NAME, "")
    return bool(seen and Pulse.lately().still_shows(seen, post, session))
