"""The short answers in JSON that the desk's outbox gets."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from vulog.ledger.idempotency import KeyReused
from vulog.logbook.access import person_of
from vulog.logbook.guards.running import Stopped, Unseen
from vulog.logbook.submission import Written
from vulog.refusals import Invalid, NotAllowed, Refusal


def answer(request: HttpRequest, write: Callable[[], Written]) -> HttpResponse:
    if request.POST.get("author") != person_of(request).username:
        # Desks are shared: what one person left in the outbox must not go out under another's name.
        message = _("Ezt a bejegyzést más írta, mint aki most be van jelentkezve.")
        return JsonResponse({"refused": "other-person", "message": message}, status=403)
    try:
        written = write()
    except Refusal as refusal:
        return refused(refusal)
    saved = {"ref": written.record.ref, "number": written.record.number}
    return JsonResponse(saved, status=201 if written.new else 200)


def refused(refusal: Refusal) -> HttpResponse:
    if isinstance(refusal, Invalid):
        return JsonResponse({"refused": "invalid", "errors": refusal.errors}, status=422)
    kinds = {
        NotAllowed: "not-allowed",
        Stopped: "stopped",
        Unseen: "unseen",
        KeyReused: "key-reused",
    }
    kind = kinds.get(type(refusal), "stale")
    status = 403 if isinstance(refusal, NotAllowed) else 409
    violations = refusal.violations if isinstance(refusal, Stopped | Unseen) else []
    said = {"refused": kind, "message": str(refusal), "objections": list(map(str, violations))}
    return JsonResponse(said, status=status)
