"""The inspector's two writes: closing a finding, and logging an inspection."""

import uuid
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_safe

from vulog.audit.filtering import Territory
from vulog.audit.reports.compliance import INSPECTION
from vulog.audit.views.frame import newest_first, page, workspace
from vulog.logbook.entries import record_entry
from vulog.network.models import Role
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.fields.forms import FieldsForm
from vulog.watch.findings import close_finding
from vulog.watch.models import Finding


class InspectionForm(FieldsForm):
    occurred_at = forms.CharField(
        label=gettext_lazy("Az ellenőrzés ideje"),
        help_text=gettext_lazy("Üresen hagyva: most."),
        required=False,
    )


@require_safe
@workspace
def findings(request: HttpRequest, territory: Territory) -> HttpResponse:
    typed = {name: request.GET.get(name, "") for name in ("post", "kind", "all")}
    found = Finding.objects.filter(post__in=territory.scope({"post": typed["post"]}).posts)
    if typed["kind"]:
        found = found.filter(kind=typed["kind"])
    if not typed["all"]:
        found = found.filter(closed_at=None)
    shown, pager = newest_first(request, found.select_related("post", "raised_by", "closed_by"))
    context = {
        "typed": typed,
        "posts": territory.posts.values(),
        "kinds": Finding.Kind.choices,
        "findings": shown,
        **pager,
        "inspected": [
            post
            for post in territory.posts.values()
            if INSPECTION in territory.catalogs[post.line_id].duties_at(post) and not post.retired
        ],
    }
    return page(request, "findings", "findings", context)


@require_http_methods(["GET", "POST"])
@workspace
def close(request: HttpRequest, territory: Territory, finding: int) -> HttpResponse:
    _require_inspector(territory)
    found = get_object_or_404(Finding, pk=finding, post__in=list(territory.posts))
    reason, errors = request.POST.get("reason", ""), {}
    if request.method == "POST":
        try:
            key = request.POST.get("key", "")
            close_finding(inspector=territory.person, finding=found, reason=reason, key=key)
        except Refusal as refusal:
            errors = {"reason": " ".join(_errors_of(refusal).values())}
        else:
            messages.success(request, _("A megállapítás lezárva."))
            return redirect("audit:findings")
    context = {"finding": found, "reason": reason, "errors": errors, "key": uuid.uuid4().hex}
    return page(request, "close", "findings", context)


@require_http_methods(["GET", "POST"])
@workspace
def inspect(request: HttpRequest, territory: Territory, post: str) -> HttpResponse:
    _require_inspector(territory)
    if not (inspected := territory.posts.get(post)):
        raise Http404
    catalog = territory.catalogs[inspected.line_id]
    if not (duty := catalog.duties_at(inspected).get(INSPECTION)):
        raise Http404
    form = InspectionForm(duty.fields, catalog.atlas, request.POST or None)
    context: dict[str, Any] = {"inspected": inspected, "duty": duty, "form": form}
    if form.is_bound:
        try:
            record = record_entry(
                author=territory.person,
                post=inspected,
                duty=duty.slug,
                values=form.typed,
                key=request.POST.get("key", ""),
                occurred_at=form["occurred_at"].data,
            ).record
        except Refusal as refusal:
            context["errors"] = _errors_of(refusal)
            form.show_errors(context["errors"])
        else:
            messages.success(request, _("Az ellenőrzés bekerült a naplóba."))
            return redirect("audit:record", book=record.book_id, number=record.number)
    return page(request, "inspect", "findings", context | {"key": uuid.uuid4().hex})


def _require_inspector(territory: Territory) -> None:
    if territory.person.role != Role.INSPECTOR:
        raise Http404


def _errors_of(refusal: Refusal) -> dict[str, str]:
    return refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}
