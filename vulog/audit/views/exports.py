import uuid
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.exports import actions
from vulog.audit.exports.jobs import KEPT_FOR
from vulog.audit.filtering import Territory
from vulog.audit.selectors import exports_of
from vulog.audit.views.frame import page, workspace
from vulog.refusals import Invalid, Stale
from vulog.watch.selectors import last_sweep, worker_is_silent

# Up to here printing takes well under a minute, so PDF and XLSX are ticked in advance.
READABLE_COPIES_UP_TO = 3_000


@require_http_methods(["GET", "POST"])
@workspace
def new(request: HttpRequest, territory: Territory) -> HttpResponse:
    """The filter stays in the query string, as the search page had it."""
    try:
        scope = territory.scope(request.GET)
    except Invalid:
        return redirect(f"{reverse('audit:home')}?{request.GET.urlencode()}")
    errors, parts = {}, {name: name in request.POST for name in ("pdf", "xlsx", "proof")}
    if request.method == "POST":
        try:
            key = request.POST.get("key", "")
            actions.request_export(person=territory.person, asked=request.GET, key=key, **parts)
        except Invalid as invalid:
            errors = invalid.errors
        except Stale as refusal:
            errors = {"": str(refusal)}
        else:
            return redirect("audit:exports")
    plan = Plan(scope, Parts())
    small = plan.count <= READABLE_COPIES_UP_TO
    context = {
        "plan": plan,
        "parts": parts if errors else Parts(pdf=small, xlsx=small),
        "beyond": plan.size - plan.count,
        "errors": errors,
        "key": uuid.uuid4().hex,
    }
    return page(request, "new_export", "exports", context)


@require_safe
@workspace
def listing(request: HttpRequest, territory: Territory) -> HttpResponse:
    exports = list(exports_of(territory.person)[:30])
    waiting = any(export.is_unfinished for export in exports)
    context: dict[str, Any] = {
        "exports": exports,
        "waiting": waiting,
        "worker_is_silent": waiting and worker_is_silent(last_sweep()),
    }
    if "HX-Request" in request.headers:
        return render(request, "audit/parts/exports.html", context)
    context |= {"kept_days": KEPT_FOR.days, "system_book": territory.includes_system_book}
    return page(request, "exports", "exports", context)


@require_POST
@workspace
def cancel(request: HttpRequest, territory: Territory, export: UUID) -> HttpResponse:
    found = get_object_or_404(exports_of(territory.person), pk=export)
    actions.cancel_export(person=territory.person, export=found)
    return redirect("audit:exports")


@require_safe
@workspace
def download(request: HttpRequest, territory: Territory, export: UUID) -> HttpResponseBase:
    found = get_object_or_404(exports_of(territory.person), pk=export)
    try:
        file = actions.open_export(person=territory.person, export=found)
    except Stale as refusal:
        messages.error(request, str(refusal))
        return redirect("audit:exports")
    return FileResponse(file, as_attachment=True, filename=found.file_name)
