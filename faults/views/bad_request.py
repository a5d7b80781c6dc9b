"""Django gives up on a form with too many files before any view sees it."""

from django.core.exceptions import TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views import defaults

from faults.attachments import MAX_FILES


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if not isinstance(exception, TooManyFilesSent):
        return defaults.bad_request(request, exception)
    cause = _("Válasszon legalább 1, legfeljebb %d fájlt.") % MAX_FILES
    return HttpResponse(cause, status=400, content_type="text/plain; charset=utf-8")
