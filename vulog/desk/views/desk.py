from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.views.decorators.http import require_GET

from vulog import clock
from vulog.desk.forms import blank_forms
from vulog.desk.updates.drawings import drawing_of
from vulog.desk.updates.pulse import Admission, pulse_of
from vulog.desk.updates.streams import WATCHERS, Watcher, event
from vulog.logbook.access import person_of, readable_post
from vulog.rulebook.catalog import catalog_of


@require_GET
def desk(request: HttpRequest, post: str) -> HttpResponse:
    here = readable_post(request, post)
    drawing = drawing_of(here, person_of(request), pulse_of(here.line))
    parts = {name: part.html for name, part in drawing.parts.items()}
    context = {
        "post": here,
        "screen": {"seat": drawing.seat, "edition": drawing.edition, "parts": parts},
        "now": clock.stamp(clock.now()),
    }
    # The forms are most of the page, and a template would copy them once for each of its levels.
    before, end, after = render_to_string("desk/desk.html", context, request).rpartition("</main>")
    forms = blank_forms(here, catalog_of(here.line), drawing.seat)
    return HttpResponse(b"".join([before.encode(), forms, (end + after).encode()]))


@require_GET
def poll(request: HttpRequest, post: str) -> HttpResponse:
    """With `since`, what the stream would send. With `seen`, all the parts or else nothing."""
    here, person, asked = readable_post(request, post), person_of(request), request.GET
    drawing = drawing_of(here, person, pulse_of(here.line), register=bool(asked.get("register")))
    headers = {"Vulog-Time": clock.stamp(clock.now())}
    if asked.get("seen") == drawing.version_for(person):
        return HttpResponse(status=204, headers=headers)
    news = drawing.news_for(person, asked.get("since", "")) | {"csrf": get_token(request)}
    return JsonResponse(news, headers=headers, json_dumps_params={"ensure_ascii": False})


@require_GET
def stream(request: HttpRequest, post: str) -> HttpResponseBase:
    """It answers with the first event. `Streams` sends the rest, and holds no thread for it."""
    here, person = readable_post(request, post), person_of(request)
    scope: dict[str, Any] = request.META.get("asgi.scope", {})
    if WATCHERS not in scope:
        # Under a WSGI server. This status tells a browser not to try again.
        return HttpResponse(status=204)
    pulse, register = pulse_of(here.line), bool(request.GET.get("register"))
    drawing = drawing_of(here, person, pulse, register=register)
    news = drawing.news_for(person, request.GET.get("since", ""))
    admission = Admission(request.session.session_key or "", person, here.slug)
    watcher = Watcher(admission, here, get_language(), register, news["version"], pulse)
    scope[WATCHERS].append(watcher)
    return StreamingHttpResponse(
        [event(news)], content_type="text/event-stream", headers={"X-Accel-Buffering": "no"}
    )
