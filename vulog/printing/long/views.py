"""A short print is answered at once. A long one gets a page that asks for it and waits."""

from io import BytesIO
from typing import cast
from urllib.parse import urlencode
from uuid import UUID

from django.core import signing
from django.db import transaction
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from vulog import clock
from vulog.logbook.access import readable_post
from vulog.network.models import Person, Post
from vulog.printing import tasks
from vulog.printing.long.jobs import SENT_AGAIN_AFTER, printout_of
from vulog.printing.models import PrintJob
from vulog.storage import files

Status = PrintJob.Status


def print_response(
    request: HttpRequest, kind: str, post: Post, **asked: object
) -> HttpResponseBase:
    """For a view that has checked its reader and what was asked. It stores nothing."""
    query = urlencode(asked)
    printout = printout_of(kind, post, query)
    if not printout.is_long:
        return FileResponse(BytesIO(printout.as_pdf()), filename=printout.file_name)
    ticket = ticket_for(post, kind, query, printout.title)
    context = {"post": post, "title": printout.title, "ticket": ticket}
    return render(request, "printing/progress.html", context, status=202)


def ticket_for(post: Post, kind: str, query: str, title: str) -> str:
    """Signed, so that the worker gets only arguments that a print's own view has checked."""
    return signing.dumps([kind, query, title], salt=f"print {post.slug}")


@require_POST
def start(request: HttpRequest, post: str) -> HttpResponse:
    """Asking again while it is being made leads to the same print."""
    here = readable_post(request, post)
    try:
        kind, query, title = signing.loads(request.POST.get("ticket", ""), salt=f"print {post}")
    except signing.BadSignature:
        raise Http404 from None
    job, is_new = PrintJob.objects.filter(status__in=PrintJob.UNFINISHED).get_or_create(
        person=cast(Person, request.user),
        post=here,
        kind=kind,
        query=query,
        defaults={"title": title, "touched_at": clock.now()},
    )
    if is_new:
        transaction.on_commit(lambda: tasks.make_print.delay(str(job.pk)))
    return redirect("printing:progress", post, job.pk)


@require_safe
def progress(request: HttpRequest, post: str, job: UUID) -> HttpResponse:
    return _page(request, _own_job(request, post, job))


@require_POST
def cancel(request: HttpRequest, post: str, job: UUID) -> HttpResponse:
    unfinished = PrintJob.objects.filter(status__in=PrintJob.UNFINISHED)
    unfinished.filter(pk=_own_job(request, post, job).pk).update(status=Status.CANCELLED)
    return redirect("printing:progress", post, job)


@require_safe
def download(request: HttpRequest, post: str, job: UUID) -> HttpResponseBase:
    found = _own_job(request, post, job)
    if found.status != Status.DONE:
        return redirect("printing:progress", post, job)
    try:
        return FileResponse(files.open_kept(found.path), filename=found.file_name)
    except FileNotFoundError:
        return _page(request, found, status=410)


def _page(request: HttpRequest, job: PrintJob, status: int = 200) -> HttpResponse:
    context = {
        "post": job.post,
        "title": job.title,
        "job": job,
        "ticket": ticket_for(job.post, job.kind, job.query, job.title),
        "is_gone": status == 410,
        "is_late": job.status == Status.QUEUED and clock.now() - job.touched_at > SENT_AGAIN_AFTER,
    }
    return render(request, "printing/progress.html", context, status=status)


def _own_job(request: HttpRequest, slug: str, job: UUID) -> PrintJob:
    post = readable_post(request, slug)
    return get_object_or_404(PrintJob, pk=job, post=post, person=cast(Person, request.user))
