from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.views.decorators.http import require_GET

from vulog import clock
from vulog.desk.access import person_of, readable_post
from vulog.desk.forms import blank_forms
from vulog.desk.screen import Screen


@require_GET
def desk(request: HttpRequest, post: str) -> HttpResponse:
    here = readable_post(request, post)
    screen = Screen(request, here)
    context = {
        "post": here,
        "screen": screen,
        "forms": blank_forms(here, screen.catalog, screen.seat),
        "version": screen.version,
        "now": clock.stamp(clock.now()),
    }
    return render(request, "desk/desk.html", context)


@require_GET
def poll(request: HttpRequest, post: str) -> HttpResponse:
    """`short_polls` has already answered if nothing has changed."""
    screen = Screen(request, readable_post(request, post))
    news = {
        "version": screen.version,
        "edition": screen.edition,
        "person": person_of(request).username,
        "csrf": get_token(request),
        "parts": screen.parts,
    }
    return JsonResponse(news)
