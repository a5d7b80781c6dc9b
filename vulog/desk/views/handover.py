from uuid import uuid4

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, logout
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters, sensitive_variables
from django.views.decorators.http import require_http_methods

from vulog.accounts.credentials import second_factor_of
from vulog.desk.access import Seat, record_at
from vulog.desk.forms import HandoverForm, SignedCorrectionForm
from vulog.desk.passwords import sign_each
from vulog.ledger.models import Record
from vulog.logbook.access import person_of, readable_post
from vulog.logbook.amendments import correct_entry
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.handover import GROUPS, hand_over, open_matters
from vulog.logbook.state.shifts import shift_at
from vulog.network.models import Person, Post
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.catalog import catalog_of


@sensitive_post_parameters()
def handover(request: HttpRequest, post: str) -> HttpResponse:
    here, person = readable_post(request, post), person_of(request)
    shift = shift_at(here)
    if shift is None or Seat.of(person, shift) is Seat.INSPECTING:
        return redirect("desk:desk", post)
    if _has_just_written(request, shift.opened_by):
        return redirect("desk:desk", post)
    initial = {"key": uuid4().hex, "incoming": person.pk}
    form = HandoverForm(
        here, catalog_of(here.line), shift.person_id, request.POST or None, initial=initial
    )
    if form.is_valid():
        try:
            return _seat(request, _hand_over(request, here, shift.person, form), here)
        except Invalid as invalid:
            form.show_errors(invalid.errors)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    matters = open_matters(here)
    context = {
        "post": here,
        "shift": shift,
        "form": form,
        "digest": matters.digest,
        "matters": [(GROUPS[key], listed) for key, listed in matters.groups.items()],
    }
    return render(request, "desk/handover.html", context)


def _has_just_written(request: HttpRequest, opening: Record) -> bool:
    """A second click on the button: the post has changed hands, and there is nothing to sign."""
    key = request.POST.get("key")
    return bool(key) and (opening.key or "").partition(":")[2] == key


@sensitive_variables()
def _hand_over(request: HttpRequest, post: Post, outgoing: Person, form: HandoverForm) -> Person:
    typed = form.cleaned_data
    signers = {"incoming_password": typed["incoming"]}
    if typed["outgoing_password"] or not (typed["relief_reason"] or "").strip():
        signers["outgoing_password"] = outgoing
    signatures = sign_each({name: (signer, typed[name]) for name, signer in signers.items()})
    hand_over(
        post=post,
        incoming=signatures["incoming_password"],
        outgoing=signatures.get("outgoing_password"),
        seen=request.POST.get("seen", ""),
        key=typed["key"],
        values=form.typed,
        relief_reason=typed["relief_reason"],
    )
    return signatures["incoming_password"].person


@require_http_methods(["GET", "HEAD", "POST"])
@sensitive_post_parameters()
@sensitive_variables()
def signed_correction(request: HttpRequest, post: str, book: str, number: int) -> HttpResponse:
    """A handover is corrected here and not at the desk, which keeps what is typed into it."""
    here, person = readable_post(request, post), person_of(request)
    record = record_at(here, book, number)
    if record.kind == Record.VOID or not signers_of(record).accounts:
        raise Http404
    if Seat.of(person, shift_at(here)) is not Seat.ON_DUTY:
        messages.warning(request, _("A sort csak az javíthatja, aki itt szolgálatban van."))
        return redirect("desk:record", post, book, number)
    if request.method != "POST" and (newest := record.latest()) != record:
        return redirect("desk:signed-correction", post, book, newest.number)
    form = SignedCorrectionForm(record, catalog_of(here.line), request.POST or None)
    if form.is_valid():
        try:
            correction = _correct(person, record, form)
        except Invalid as invalid:
            form.show_errors(invalid.errors)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            saved = _("A javítás elő van jegyezve: %(number)s. sor.")
            messages.success(request, saved % {"number": correction.number})
            return redirect("desk:desk", post)
    listed = record.entry.annex.open
    context = {
        "post": here,
        "record": record,
        "form": form,
        "matters": [(GROUPS[key], listed[key]) for key in GROUPS if key in listed],
    }
    return render(request, "desk/signed_correction.html", context)


@sensitive_variables()
def _correct(author: Person, record: Record, form: SignedCorrectionForm) -> Record:
    typed = form.cleaned_data
    passwords = {
        name: (Person.objects.get(username=signer.username), typed[name])
        for name, signer in form.signers.items()
    }
    return correct_entry(
        author=author,
        record=record,
        values=form.typed,
        occurred_at=typed["occurred_at"],
        reason=typed["reason"],
        key=typed["key"],
        signatures=list(sign_each(passwords).values()),
    ).record


def _seat(request: HttpRequest, incoming: Person, post: Post) -> HttpResponse:
    """The screen changes hands with the post. A password alone never passes a second factor."""
    if incoming != request.user:
        logout(request)
        if second_factor_of(incoming) is None:
            login(request, incoming, backend=settings.AUTHENTICATION_BACKENDS[0])
    messages.success(request, _("A szolgálatot átvette: %(person)s.") % {"person": incoming})
    return redirect("desk:desk", post.slug)
