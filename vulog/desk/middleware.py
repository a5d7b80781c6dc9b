from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.utils.deprecation import MiddlewareMixin

from vulog.desk.pulse import pulse_of
from vulog.desk.views.desk import poll, with_server_time


class IdlePolls(MiddlewareMixin):
    """Says "nothing new" before the person is loaded, which would be most of the poll's cost.

    The answer holds nothing, and every poll that gets a screen goes through all the checks.
    """

    def process_view(
        self, request: HttpRequest, view: object, _args: Any, route: dict[str, str]
    ) -> HttpResponse | None:
        seen = view is poll and request.method == "GET" and request.GET.get("seen")
        if seen and constant_time_compare(seen, pulse_of(request, route["post"]).version):
            return with_server_time(HttpResponse(status=204))
        return None
