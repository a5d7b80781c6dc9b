from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.utils.deprecation import MiddlewareMixin

from vulog.desk.pulse import pulse_of
from vulog.desk.views.desk import poll, redrawing, with_server_time


class ShortPolls(MiddlewareMixin):
    """Says "nothing new" or "ask again" before the person is loaded, which would cost more.

    These answers hold nothing, and every poll that gets a screen goes through all the checks.
    """

    def process_view(
        self, request: HttpRequest, view: object, _args: Any, route: dict[str, str]
    ) -> HttpResponse | None:
        seen = view is poll and request.method == "GET" and request.GET.get("seen")
        if not seen:
            return None
        if constant_time_compare(seen, pulse_of(request, route["post"]).version):
            return with_server_time(HttpResponse(status=204))
        # Redraws that queued up would take every thread, and entries would wait behind them.
        return HttpResponse(status=202) if redrawing.locked() else None
