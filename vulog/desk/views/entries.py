"""The desk's script posts entries here, and gets short answers in JSON."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.desk.access import record_at
from vulog.desk.cards.steps import tells_by_choice
from vulog.desk.command_line import Dealt, deal
from vulog.desk.forms import PREFIX, EntryForm
from vulog.desk.registers import worded
from vulog.desk.unanswered import wording_so_far
from vulog.desk.views.answers import answer, refused
from vulog.ledger.models import Record
from vulog.logbook.access import person_of, post_or_404, readable_post
from vulog.logbook.amendments import correct_entry, preview_correction, void_entry
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.draft.entry import Draft
from vulog.logbook.draft.inheritance import told_in
from vulog.logbook.entries import Preview, duty_at, preview_entry, record_entry
from vulog.logbook.submission import Options
from vulog.network.models import Post
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.fields.forms import as_typed

LONGEST_LINE = 2000


@require_POST
def save(request: HttpRequest, post: str) -> HttpResponse:
    """The action asks who may write here, so this does not ask who may read."""
    sent, here = request.POST, post_or_404(post)
    return answer(
        request,
        lambda: record_entry(
            author=person_of(request),
            post=here,
            duty=sent.get("duty", ""),
            values=_values_in(sent),
            key=sent.get("key", ""),
            **_options_in(sent, here),
        ),
    )


@require_http_methods(["GET", "POST"])
def amend(request: HttpRequest, post: str, book: str, number: int) -> HttpResponse:
    """GET gives the form for correcting the entry; POST corrects it, or with `void` voids it."""
    here = readable_post(request, post)
    record, sent, author = record_at(here, book, number), request.POST, person_of(request)
    if request.method == "GET":
        return _correction_form(here, record.latest())
    key, reason = sent.get("key", ""), sent.get("reason", "")
    name = sent.get("countersigned_by", "")
    if sent.get("void"):
        return answer(
            request,
            lambda: void_entry(
                author=author, record=record, reason=reason, key=key, countersigned_by=name
            ),
        )
    return answer(
        request,
        lambda: correct_entry(
            author=author,
            record=record,
            values=_values_in(sent),
            reason=reason,
            key=key,
            countersigned_by=name,
            **_options_in(sent, here),
        ),
    )


@require_POST
def preview(request: HttpRequest, post: str) -> HttpResponse:
    """With `line`, the values come from the words of the command line."""
    here, sent, author = readable_post(request, post), request.POST, person_of(request)
    dealt = Dealt()
    try:
        values, options = _values_in(sent), _options_in(sent, here)
        if amends := sent.get("amends"):
            record = get_object_or_404(Record.objects.at_refs([amends]), post=here)
            seen = preview_correction(author=author, record=record, values=values, **options)
        else:
            catalog = catalog_of(here.line)
            duty = duty_at(here, sent.get("duty", ""), catalog)
            if line := sent.get("line", ""):
                if len(line) > LONGEST_LINE:
                    raise Invalid({"line": _("Ilyen hosszú szöveget az űrlapba írjon.")})
                dealt = deal(line, duty, here, catalog)
                values = dealt.values
                options |= {"partners": dealt.partners, "occurred_at": dealt.occurred_at}
            seen = preview_entry(author=author, post=here, duty=duty.slug, values=values, **options)
    except Refusal as refusal:
        return refused(refusal)
    return JsonResponse(_described(seen, values, dealt, here))


def _values_in(sent: QueryDict) -> dict[str, Any]:
    return {
        name.removeprefix(f"{PREFIX}-"): typed[0] if len(typed) == 1 else typed
        for name, typed in sent.lists()
        if name.startswith(f"{PREFIX}-")
    }


def _options_in(sent: QueryDict, post: Post) -> Options:
    answers = sent.get("answers", "")
    if answers and not (answers.isdecimal() and len(answers) < 19):
        raise Invalid({"answers": _("Nincs ilyen közlemény.")})
    return {
        "occurred_at": _event_time(sent),
        "partners": [slug for slug in sent.getlist("partners") if slug],
        "item": sent.get("item", ""),
        "answers": int(answers) if answers else None,
        "override": sent.get("override", ""),
        "shown": sent.getlist("shown") or None,
        "tells": _ticked_notices(sent, post),
    }


def _ticked_notices(sent: QueryDict, post: Post) -> list[str] | None:
    """Only a tick tells the crew. A correction whose form has no boxes keeps what was told."""
    ticked = [subject for subject in sent.getlist("tells") if subject]
    if ticked or sent.get("amends"):
        return ticked if "tells" in sent else None
    duty = catalog_of(post.line).duties_at(post).get(sent.get("duty", ""))
    return [] if duty and tells_by_choice(duty) else None


def _event_time(sent: QueryDict) -> str | datetime:
    """An entry that waited in the outbox is timed from when Enter was pressed."""
    typed, pressed = sent.get("occurred_at", "").strip(), sent.get("pressed_at", "")
    # A confirmation and a correction take their time from the entry that they are about.
    if not pressed or sent.get("amends") or (sent.get("answers") and not typed):
        return typed
    try:
        moment = read_moment(pressed, near=clock.now())
        return read_moment(typed, near=moment) if typed else moment
    except ValueError:
        return typed or pressed


def _described(seen: Preview, typed: dict[str, Any], dealt: Dealt, post: Post) -> dict[str, Any]:
    draft = seen.draft
    stopped = draft.duty.permission and any(not one.warning for one in seen.violations)
    partners = [draft.catalog.atlas.posts[slug] for slug in draft.partners]
    # Who the partners are may depend on values that are not there yet.
    partners = [] if draft.errors else partners
    missing = [f for n, f in draft.duty.fields.items() if n in draft.errors and not typed.get(n)]
    sentence, reply = wording_so_far(seen)
    context = {
        "seen": seen,
        "stopped": stopped,
        "partners": partners,
        "dealt": dealt,
        "post": post,
        "missing": missing,
        "sentence": sentence,
        "reply": reply,
    }
    return {
        "html": render_to_string("desk/parts/preview.html", context),
        "errors": draft.errors,
        "stopped": stopped,
        "objections": [str(one) for one in seen.violations],
        "assumed": {
            n: worded(draft.duty.fields[n], draft.terms[n])
            for n in draft.values
            if not typed.get(n)
        },
        "time": f"{clock.local(draft.occurred_at):%H:%M}",
        "item": draft.item,
        "items": [
            [item.ref, f"{clock.local(item.opened_at):%m. %d. %H:%M} {item.opened_by.text[:120]}"]
            for item in draft.item_choices
        ],
        "notices": None if draft.errors else _notices_to_tick(draft),
        "dealt": asdict(dealt),
    }


def _notices_to_tick(draft: Draft) -> list[tuple[str, str]]:
    """One that is ticked stays, even if it is not on the train's way."""
    choices, ticked = draft.notice_choices, draft.submission.tells or ()
    if choices:
        choices = [*choices, *(one for one in draft.state.notices if one.subject in ticked)]
    offered = {one.subject: str(one.item)[:160] for one in choices}
    return list(offered.items())


def _correction_form(post: Post, record: Record) -> HttpResponse:
    if record.kind not in (Record.ENTRY, Record.CORRECTION):
        raise Http404
    signers = signers_of(record)
    if signers.accounts:
        address = [post.slug, record.book.kind, record.number]
        return JsonResponse({"page": reverse("desk:signed-correction", args=address)})
    form = EntryForm(record.written_as, post, catalog_of(post.line))
    context = {
        "form": form,
        "record": record,
        "post": post,
        "is_countersigned": bool(signers.countersigner),
        "names_a_train": bool(record.train) and not record.is_copy,
    }
    return JsonResponse(
        {
            "html": render_to_string("desk/parts/entry_form.html", context),
            "duty": record.duty,
            "values": as_typed(form.duty.fields, record.values, record.occurred_at),
            "partners": record.entry.partners,
            "tells": sorted(told_in(record)),
        }
    )
