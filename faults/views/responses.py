from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from faults.views.forms import EntryForm
from vulog.logbook.submission import Written
from vulog.refusals import Invalid, NotAllowed
from vulog.rulebook.citations import in_brackets


def logged(request: HttpRequest, written: Written, to: str) -> HttpResponse:
    messages.success(request, _("Előjegyezve: %d. sor.") % written.record.number)
    return onward(request, written, to)


def onward(request: HttpRequest, written: Written, to: str) -> HttpResponse:
    """Says nothing unless a rule was broken: a green note has no place above an alarm."""
    for breach in written.record.entry.breaches:
        messages.error(request, breach.message + in_brackets(breach.section))
    return redirect(to)


def status_of(form: EntryForm | None) -> int:
    if form is None or form.refusal is None:
        return 200
    return {Invalid: 422, NotAllowed: 403}.get(type(form.refusal), 409)


def file_response(content: bytes, name: str, media_type: str, *, inline: bool) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(not inline, name) or "",
        "X-Content-Type-Options": "nosniff",
    }
    return HttpResponse(content, content_type=media_type, headers=headers)
