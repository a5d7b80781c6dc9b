import io
import uuid
from functools import partial

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from vulog import clock
from vulog.logbook.access import person_of, readable_post
from vulog.logbook.state.shifts import shift_at
from vulog.logbook.submission import Written
from vulog.network.models import Person, Post
from vulog.paper import importing, sheets, table
from vulog.paper.forms import PaperEntryForm, SheetsForm
from vulog.paper.models import SheetRun
from vulog.paper.transcribing import lately_transcribed, transcribe
from vulog.printing.long.views import print_response
from vulog.refusals import Invalid, NotAllowed, Refusal
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Duty
from vulog.tables.problems import Problem
from vulog.tables.uploads import Upload, UploadForm, handle_upload
from vulog.tables.writing import table_response
from vulog.text.hungarian import fold

RECENT = 10


def home(request: HttpRequest, post: str) -> HttpResponse:
    person, here = person_of(request), readable_post(request, post)
    form = SheetsForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            key = request.POST.get("key", "")
            run = sheets.issue_sheets(author=person, post=here, key=key, **form.cleaned_data)
            messages.success(request, _("Nyomtatható lapok: %(run)s.") % {"run": run})
        except Refusal as refusal:
            messages.error(request, str(refusal))
        return redirect("paper:home", post)
    runs = SheetRun.objects.filter(post=here).select_related("record")
    context = {"post": here, "form": form, "runs": runs, "key": uuid.uuid4().hex}
    return render(request, "paper/home.html", context)


@require_safe
def sheets_pdf(request: HttpRequest, post: str, first: int) -> FileResponse:
    run = get_object_or_404(SheetRun, post=readable_post(request, post), first=first)
    return _pdf(sheets.sheets_pdf(run), f"{post}-lapok-{run.first}-{run.last}")


@require_safe
def open_matters_pdf(request: HttpRequest, post: str) -> HttpResponseBase:
    return print_response(request, "open-matters", readable_post(request, post))


def by_hand(request: HttpRequest, post: str) -> HttpResponse:
    person, here = person_of(request), readable_post(request, post)
    catalog = catalog_of(here.line)
    margin = {"day": f"{clock.local(clock.now()):%Y. %m. %d.}", "written_by": "", "sheet": ""}
    margin = {name: request.GET.get(name, usual) for name, usual in margin.items()}
    form = None
    if duty := catalog.duties_at(here).get(request.GET.get("duty", "")):
        sent = request.POST if request.method == "POST" else None
        form = PaperEntryForm(duty, here, catalog, sent, initial=margin)
        if sent is not None and (written := _transcribed(person, here, form)):
            messages.success(request, _("Beírva: %(text)s") % {"text": written.record.text})
            for note in written.breaches + written.warnings:
                messages.warning(request, note["message"])
            kept = {name: request.POST.get(name, "") for name in margin}
            return redirect(reverse("paper:by-hand", args=[post], query=kept))
    context = {
        "post": here,
        "on_duty": _is_on_duty(person, here),
        "duties": _duties_at(here),
        "chosen": duty,
        "form": form,
        "margin": margin,
        "key": uuid.uuid4().hex,
        "recent": lately_transcribed(here)[:RECENT],
    }
    return render(request, "paper/by_hand.html", context)


def from_file(request: HttpRequest, post: str) -> HttpResponse:
    person, here = person_of(request), readable_post(request, post)
    try:
        upload = handle_upload(request, partial(importing.import_period, typist=person, post=here))
    except NotAllowed as refusal:
        upload = Upload(UploadForm(), problems=[Problem(str(refusal))])
    if period := upload.imported:
        done = _("Betöltve. Új bejegyzés: %(added)d, már a könyvben volt: %(skipped)d.")
        messages.success(request, done % {"added": period.added, "skipped": period.skipped})
        return redirect("paper:by-hand", post)
    context = {
        "post": here,
        "on_duty": _is_on_duty(person, here),
        "upload": upload,
        "max_rows": importing.MAX_ROWS,
        "duties": _duties_at(here),
    }
    return render(request, "paper/from_file.html", context)


@require_safe
def sample(request: HttpRequest, post: str, extension: str) -> FileResponse:
    readable_post(request, post)
    return table_response("papir-minta", extension, table.sample_rows())


def _is_on_duty(person: Person, post: Post) -> bool:
    shift = shift_at(post)
    return shift is not None and shift.person == person


def _duties_at(post: Post) -> list[Duty]:
    return sorted(catalog_of(post.line).duties_at(post).values(), key=lambda duty: fold(str(duty)))


def _transcribed(typist: Person, post: Post, form: PaperEntryForm) -> Written | None:
    try:
        return transcribe(typist=typist, post=post, entry=form.entry, key=form.data.get("key", ""))
    except Refusal as refusal:
        form.show_errors(refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)})
        return None


def _pdf(content: bytes, name: str) -> FileResponse:
    return FileResponse(io.BytesIO(content), filename=f"{name}.pdf")
