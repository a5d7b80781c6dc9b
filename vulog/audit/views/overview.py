from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.reports.overview import SHOWN, overview_of
from vulog.audit.views.frame import page, workspace
from vulog.watch.selectors import last_sweep, worker_is_silent


@require_safe
@workspace
def overview(request: HttpRequest, territory: Territory) -> HttpResponse:
    context = {
        "lines": overview_of(territory),
        "shown": SHOWN,
        "now": clock.now(),
        "worker_is_silent": worker_is_silent(last_sweep()),
    }
    return page(request, "overview", "overview", context)
