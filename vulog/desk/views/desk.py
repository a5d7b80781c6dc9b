from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.views.decorators.http import require_GET

from vulog import clock
from vulog.desk.access import person_of, readable_post
from vulog.desk.forms import blank_forms
from vulog.desk.screen import Screen, version_of
from vulog.watch.selectors import last_sweep, worker_is_silent


@require_GET
def desk(request: HttpRequest, post: str) -> HttpResponse:
    here, silent = readable_post(request, post), worker_is_silent(last_sweep())
    screen = Screen(request, here, silent)
    context = {
        "post": here,
        "screen": screen,
        "forms": blank_forms(here, screen.catalog, screen.seat),
        "version": version_of(here, person_of(request).pk, silent),
        "now": clock.stamp(clock.now()),
    }
    return render(request, "desk/desk.html", context)


@require_GET
def poll(request: HttpRequest, post: str) -> HttpResponse:
    here, silent = readable_post(request, post), worker_is_silent(last_sweep())
    person = person_of(request)
    version = version_of(here, person.pk, silent)
    if request.GET.get("seen") == version:
        response = HttpResponse(status=204)
    else:
        screen = Screen(request, here, silent)
        response = JsonResponse(
            {
                "version": version,
                "edition": screen.edition,
                "person": person.username,
                "csrf": get_token(request),
                "parts": screen.parts,
            }
        )
    # The desk goes by the server's clock, whatever its own says.
    response["Vulog-Time"] = clock.stamp(clock.now())
    return response
