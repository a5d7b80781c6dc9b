import csv
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from vulog.network.administrators import for_administrators
from vulog.network.models import Person, Place
from vulog.refusals import Refusal
from vulog.tables.writing import table_response
from vulog.timetable import uploads
from vulog.timetable.forms import MatchForm, TimetableForm
from vulog.timetable.models import Timetable, Upload
from vulog.timetable.reading.matching import remembered_matches
from vulog.timetable.versions.preview import SHOWN_TRIPS, changes_of

SAMPLE = settings.BUNDLED_DIR / "fixtures" / "demo" / "timetable-sample.csv"
SHOWN_VERSIONS = 50


@require_http_methods(["GET", "HEAD", "POST"])
@for_administrators
def home(request: HttpRequest, by: Person) -> HttpResponse:
    form = (
        TimetableForm(request.POST, request.FILES) if request.method == "POST" else TimetableForm()
    )
    if form.is_valid():
        sent = form.cleaned_data
        line = sent["line"].slug if sent["line"] else ""
        upload = uploads.receive(by=by, file=sent["file"], line=line, code_page=sent["code_page"])
        return redirect("timetable:upload", upload.pk)
    versions = Timetable.objects.defer("trips").select_related("line", "record__author")
    waiting = Upload.objects.filter(person=by).defer("proposal").order_by("-touched_at")
    return _show(
        request,
        "home",
        form=form,
        versions=versions.order_by("-pk")[:SHOWN_VERSIONS],
        waiting=waiting.exclude(status__in=[Upload.Status.IMPORTED, Upload.Status.REFUSED])[:5],
    )


@require_safe
@for_administrators
def sample(request: HttpRequest, by: Person, extension: str) -> HttpResponseBase:
    with SAMPLE.open(encoding="utf-8", newline="") as file:
        return table_response("menetrend-minta", extension, list(csv.reader(file, delimiter=";")))


@require_http_methods(["GET", "HEAD", "POST"])
@for_administrators
def upload(request: HttpRequest, by: Person, pk: UUID) -> HttpResponse:
    """The progress, the refusal or the preview. A POST matches stops and reads the file again."""
    upload = get_object_or_404(Upload, pk=pk, person=by)
    if upload.status == Upload.Status.IMPORTED:
        messages.info(request, _("Ez a fájl már be van töltve."))
        return redirect("timetable:home")
    if upload.status != Upload.Status.READY:
        form = TimetableForm(initial={"line": upload.line, "code_page": upload.code_page})
        return _show(request, "reading", upload=upload, form=form)
    places = Place.objects.filter(retired=False, **{"line": upload.line} if upload.line else {})
    matching = MatchForm(
        request.POST if request.method == "POST" else None,
        list(places.select_related("line")),
        remembered_matches() if upload.matches is None else upload.matches,
    )
    if matching.is_valid():
        try:
            uploads.match_again(by=by, upload=upload, matches=matching.matches())
        except Refusal as refusal:
            messages.error(request, str(refusal))
        return redirect("timetable:upload", pk)
    return _preview(request, upload, matching)


@require_POST
@for_administrators
def confirm(request: HttpRequest, by: Person, pk: UUID) -> HttpResponse:
    upload = get_object_or_404(Upload, pk=pk, person=by)
    try:
        record = uploads.confirm(by=by, upload=upload, seen=request.POST.get("seen", ""))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("timetable:upload", pk)
    if record:
        messages.success(request, record.text)
    else:
        messages.info(request, _("Nem változott semmi."))
    return redirect("timetable:home")


def _preview(request: HttpRequest, upload: Upload, matching: MatchForm) -> HttpResponse:
    proposal = uploads.proposal_of(upload)
    places = [
        {
            "line": place.line,
            "field": matching[place.slug],
            "matched": proposal.matched.get(place.slug, ()),
            "resembling": proposal.resembling.get(place.slug, ()),
        }
        for place in matching.places
    ]
    return _show(
        request,
        "preview",
        upload=upload,
        proposal=proposal,
        changes=changes_of(proposal.edition),
        places=places,
        to_match={
            place.line_id
            for place in matching.places
            if place.slug in matching.errors
            or (place.slug in proposal.resembling and place.slug not in proposal.matched)
        },
        shown_trips=SHOWN_TRIPS,
    )


def _show(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    context |= {"tab": "timetable", "megabytes": settings.MAX_REQUEST_BYTES // 2**20}
    return render(request, f"timetable/{template}.html", context)
