from threading import Lock

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.views.decorators.http import require_GET

from vulog import clock
from vulog.desk.access import person_of, readable_post
from vulog.desk.forms import blank_forms
from vulog.desk.pulse import pulse_of
from vulog.desk.screen import Screen

redrawing = Lock()


@require_GET
def desk(request: HttpRequest, post: str) -> HttpResponse:
    pulse = pulse_of(request, post)
    here = readable_post(request, post)
    screen = Screen(request, here, pulse.worker_is_silent)
    context = {
        "post": here,
        "screen": screen,
        "forms": blank_forms(here, screen.catalog, screen.seat),
        "version": pulse.version,
        "now": clock.stamp(clock.now()),
    }
    return render(request, "desk/desk.html", context)


@require_GET
def poll(request: HttpRequest, post: str) -> HttpResponse:
    """`ShortPolls` has already answered if nothing has changed."""
    with redrawing:
        pulse = pulse_of(request, post)
        screen = Screen(request, readable_post(request, post), pulse.worker_is_silent)
    news = {
        "version": pulse.version,
        "edition": screen.edition,
        "person": person_of(request).username,
        "csrf": get_token(request),
        "parts": screen.parts,
    }
    return with_server_time(JsonResponse(news))


def with_server_time(response: HttpResponse) -> HttpResponse:
    """The desk goes by the server's clock, whatever its own says."""
    response["Vulog-Time"] = clock.stamp(clock.now())
    return response
