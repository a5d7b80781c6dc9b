"""The hot-box alarm: three values, then its steps on one screen, then its sheet."""

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from faults.alarm_actions import log_step, raise_alarm
from faults.alarm_duties import alarm_duty_at
from faults.alarms import alarm_at, alarm_items, print_sheet
from faults.models import Alarm
from faults.templatetags.faults import alarm_url
from faults.views.access import is_on_duty, reader_and_post
from faults.views.forms import EntryForm
from faults.views.responses import file_response, onward, status_of
from vulog.ledger.models import Book, BookKind
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.fields.forms import as_typed

ALARMS_A_PAGE = 30


@require_http_methods(["GET", "HEAD", "POST"])
def alarms(request: HttpRequest, post: str) -> HttpResponse:
    person, here = reader_and_post(request, post)
    catalog, form = catalog_of(here.line), None
    if duty := alarm_duty_at(here):
        data = request.POST if request.method == "POST" else None
        form = EntryForm(duty, catalog.atlas, data, time_label=_("A riasztás ideje"))
        form.as_radios("level")
        form.fields["train"].widget.attrs |= {"autofocus": True, "inputmode": "numeric"}
    if form and form.is_bound:
        written = form.submit(raise_alarm, author=person, post=here, values=form.typed)
        if written:
            return onward(request, written, alarm_url(here, written.record.origin_ref))
    context = {
        "post": here,
        "on_duty": is_on_duty(person, here),
        "form": form,
        "page": Paginator(alarm_items(here), ALARMS_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "faults/alarms.html", context, status=status_of(form))


@require_http_methods(["GET", "HEAD", "POST"])
def alarm(request: HttpRequest, post: str, number: int) -> HttpResponse:
    person, here = reader_and_post(request, post)
    found, sent = _alarm(here, number), request.POST.get("way", "")
    offered = _forms(request, here, found, sent)
    if form := offered.get(sent):
        written = form.submit(
            log_step,
            author=person,
            post=here,
            alarm=found.ref,
            way=sent,
            values=form.typed,
            override=request.POST.get("override", ""),
        )
        if written:
            return onward(request, written, alarm_url(here, found.ref))
    context = {
        "post": here,
        "on_duty": is_on_duty(person, here),
        "alarm": found,
        "steps": [
            (step, [(way, offered[name]) for name, way in step.ways.items()], sent in step.ways)
            for step in found.steps
        ],
        "next": next((step for step in found.steps if not step.done), None),
        "override": request.POST.get("override", ""),
    }
    return render(request, "faults/alarm.html", context, status=status_of(form))


@require_safe
def alarm_sheet(request: HttpRequest, post: str, number: int) -> HttpResponse:
    _person, here = reader_and_post(request, post)
    found = _alarm(here, number)
    name = f"riasztasi-adatlap-{found.item.values['train']}-{number}.pdf"
    return file_response(print_sheet(here, found), name, "application/pdf", inline=True)


def _alarm(post: Post, number: int) -> Alarm:
    if found := alarm_at(post, f"{Book.id_of(post, BookKind.TRAFFIC)}/{number}"):
        return found
    raise Http404


def _forms(request: HttpRequest, post: Post, alarm: Alarm, sent: str) -> dict[str, EntryForm]:
    catalog, offered = catalog_of(post.line), {}
    for step in alarm.steps:
        duty = catalog.duties_at(post)[step.spec.duty]
        # A second examination starts from a blank form, not from the first one's findings.
        known = {} if step.lines else as_typed(duty.fields, alarm.said, alarm.item.opened_at)
        for name, way in step.ways.items():
            data = request.POST if name == sent else None
            # The duty may be another rulebook's, and have lost a field since.
            asked = [field for field in way.ask if field in duty.fields]
            offered[name] = EntryForm(
                duty, catalog.atlas, data, only=asked, prefix=name, initial=known
            )
    return offered
