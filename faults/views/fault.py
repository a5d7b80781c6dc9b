"""One fault: its records from every book that has it, and a form for each thing to be done."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from faults import actions, attachments, duties, selectors
from faults.models import Fault
from faults.templatetags.faults import fault_url
from faults.views.access import is_on_duty, reader_and_post
from faults.views.forms import EntryForm
from faults.views.responses import file_response, logged, status_of
from vulog.ledger.models import Book, BookKind
from vulog.logbook.submission import Written
from vulog.network.models import Person, Post
from vulog.rulebook.catalog import catalog_of

# By the name under which its form is sent.
DUTIES = {
    "call": duties.CALL,
    "update": duties.UPDATE,
    "restore": duties.RESTORED,
    "lift": duties.LIFTED,
    "attach": duties.ATTACHMENT,
}


@require_http_methods(["GET", "HEAD", "POST"])
def fault(request: HttpRequest, post: str, book: str, number: int) -> HttpResponse:
    person, here = reader_and_post(request, post)
    found = _fault(here, book, number)
    sent = request.POST.get("do", "")
    offered = {name: _form(request, here, name, bound=name == sent) for name in DUTIES}
    if sent in offered:
        if written := _submit(request, offered[sent], person, here, found):
            return logged(request, written, fault_url(here, found.ref))
        found = _fault(here, book, number)
    context = {
        "post": here,
        "on_duty": is_on_duty(person, here),
        "fault": found,
        "forms": offered,
        "calls": [c for c in selectors.calls_owed(here) if c.about.get("item") == found.ref],
        "inbox": [
            owed
            for owed in selectors.entries_owed(here)
            if any(record.pk == owed.cause_id for record in found.lines)
        ],
        "restricted": any(
            i.ref == found.item.closed_ref for i in selectors.restrictions_left(here)
        ),
        "reminders": selectors.reminders_for(here, found),
        "limits": {
            "files": attachments.MAX_FILES,
            "megabytes": attachments.MAX_MEGABYTES,
            "bytes": attachments.MAX_BYTES,
        },
        "accepted": ",".join(attachments.TYPES),
    }
    return render(request, "faults/fault.html", context, status=status_of(offered.get(sent)))


@require_safe
def attachment(
    request: HttpRequest, post: str, book: str, number: int, writer: str, record: int, position: int
) -> HttpResponse:
    _person, here = reader_and_post(request, post)
    file = attachments.attachment_of(_fault(here, book, number), _ref(writer, record), position)
    if file is None:
        raise Http404
    return file_response(file.content, file.name, file.media_type, inline=False)


def _ref(book: str, number: int) -> str:
    return f"{Book.id_of(book, BookKind.FAULT)}/{number}"


def _fault(post: Post, book: str, number: int) -> Fault:
    if found := selectors.fault_at(post, _ref(book, number)):
        return found
    raise Http404


def _form(request: HttpRequest, post: Post, name: str, *, bound: bool) -> EntryForm:
    catalog = catalog_of(post.line)
    duty = catalog.duties_at(post)[DUTIES[name]]
    times = {"call": _("Az értesítés ideje"), "restore": _("A helyreállítás ideje")}
    form = EntryForm(
        duty,
        catalog.atlas,
        request.POST if bound else None,
        only=[field for field in duty.fields if field != "asset"],
        time_label=times.get(name, ""),
        prefix=name,
    )
    if name == "restore":
        form.as_radios("restriction_remains")
        form.order_fields(["restoration", "restored_by", "occurred_at"])
    if name == "attach":
        form.fields["caption"].widget = forms.TextInput()
        form.fields["caption"].help_text = _("Üresen hagyva: a fájlok neve.")
    return form


def _submit(
    request: HttpRequest, form: EntryForm, author: Person, post: Post, fault: Fault
) -> Written | None:
    about: dict[str, Any] = {"author": author, "post": post, "fault": fault.ref}
    if form.prefix == "attach":
        files = [attachments.Upload(f.name or "", f.read()) for f in request.FILES.getlist("files")]
        return form.submit(actions.attach_files, **about, files=files, caption=form.sent("caption"))
    about["values"] = form.typed
    if form.prefix in ("update", "restore"):
        action = actions.update_fault if form.prefix == "update" else actions.restore_fault
        return form.submit(action, **about, seen=request.POST.get("seen", ""))
    return form.submit(
        actions.log_call if form.prefix == "call" else actions.lift_restriction, **about
    )
