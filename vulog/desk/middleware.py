"""Keeps polls out of the entries' way, and answers most of them before the other middleware."""

import re
from threading import BoundedSemaphore, Lock

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from vulog import clock
from vulog.accounts.middleware import View
from vulog.desk.pulse import Pulse
from vulog.desk.right_of_way import RightOfWay

# Resolving the address would cost more than the whole of an idle poll.
POLL = re.compile(r"/posts/([-\w]+)/poll/")
SAVE = re.compile(r"/posts/[-\w]+/entries/")

# A process draws one desk at a time, and keeps half of its threads for entries and idle polls.
PLACES_IN_QUEUE = max(settings.WEB_THREADS // 2, 1)
places_in_queue = BoundedSemaphore(PLACES_IN_QUEUE)
_redrawing = Lock()
_right_of_way = RightOfWay()


def short_polls(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.method == "GET" and (polled := POLL.fullmatch(request.path_info)):
            response = _answer_poll(request, polled[1], get_response)
            response["Cache-Control"] = "no-store"
            # The desk goes by the server's clock, whatever its own says.
            response["Vulog-Time"] = clock.stamp(clock.now())
            return response
        if SAVE.fullmatch(request.path_info):
            with _right_of_way.taken():
                return get_response(request)
        return get_response(request)

    return middleware


def _answer_poll(request: HttpRequest, post: str, get_response: View) -> HttpResponseBase:
    """204 is "nothing new", 202 "ask again". They hold nothing; a screen passes every check."""
    seen, session = request.GET.get("seen"), request.COOKIES.get(settings.SESSION_COOKIE_NAME, "")
    if seen and Pulse.lately().still_shows(seen, post, session):
        return HttpResponse(status=204)
    if not places_in_queue.acquire(blocking=False):
        return HttpResponse(status=202, headers={"Content-Length": "0"})
    try:
        with _redrawing, _right_of_way.given():
            return get_response(request)
    finally:
        places_in_queue.release()
