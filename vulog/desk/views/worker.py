import json

from csp.utils import build_policy
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.views.decorators.http import require_safe

from vulog.desk import offline


@login_not_required
@require_safe
def worker(request: HttpRequest) -> HttpResponse:
    """A service worker looks after the addresses under its own, so it cannot be a static file."""
    given = {
        "release": offline.release(),
        "files": [static(name) for name in offline.static_files()],
        "policy": build_policy(),
    }
    script = render_to_string("desk/worker.js", {"given": json.dumps(given)})
    return HttpResponse(script, content_type="text/javascript")
