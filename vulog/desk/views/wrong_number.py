"""The form that corrects a train's number in all of its entries."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.http import urlencode
from django.views.decorators.http import require_http_methods

from vulog.desk.access import record_at
from vulog.desk.views.answers import answer
from vulog.ledger.models import Record
from vulog.logbook.access import person_of, readable_post
from vulog.logbook.commit.signatures import signers_of
from vulog.logbook.submission import Written
from vulog.logbook.wrong_number import correct_train_number, entries_of_run, records_named
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of


@require_http_methods(["GET", "POST"])
def wrong_number(request: HttpRequest, post: str, book: str, number: int) -> HttpResponse:
    """GET gives the form for the run that the entry is of; POST corrects the ticked entries."""
    here = readable_post(request, post)
    record = record_at(here, book, number)
    if request.method == "POST":
        return answer(request, lambda: _correct(request, here))
    record = record.latest()
    wrong = request.GET.get("wrong") or record.train
    if record.kind not in (Record.ENTRY, Record.CORRECTION) or wrong not in record.trains:
        raise Http404
    return _form(request, here, record, wrong)


def _form(request: HttpRequest, post: Post, record: Record, wrong: str) -> HttpResponse:
    free, fixed = entries_of_run(wrong, record)
    countersigned: dict[str, list[Record]] = {}
    for one in free:
        if name := signers_of(one).countersigner:
            countersigned.setdefault(name, []).append(one)
    partner = catalog_of(post.line).atlas.posts.get(request.GET.get("partner", ""))
    context = {
        "url": f"{request.path}?{urlencode({'wrong': wrong})}",
        "post": post,
        "wrong": wrong,
        "entries": free,
        "fixed": fixed,
        "countersigned": list(countersigned.values()),
    }
    fields = {
        "right": [request.GET["right"]] if request.GET.get("right") else [],
        # The books are Hungarian, whatever the screen is.
        "reason": [f"Téves vonatszám, {partner.name} javítása szerint."] if partner else [],
    }
    html = render_to_string("desk/parts/wrong_number.html", context)
    return JsonResponse({"html": html, "fields": fields})


def _correct(request: HttpRequest, post: Post) -> Written:
    sent = request.POST
    written = correct_train_number(
        author=person_of(request),
        records=records_named(filter(None, sent.getlist("records")), post),
        wrong=request.GET.get("wrong", ""),
        right=sent.get("right", ""),
        reason=sent.get("reason", ""),
        key=sent.get("key", ""),
        countersigned_by=sent.getlist("countersigned_by"),
        override=sent.get("override", ""),
        shown=sent.getlist("shown") or None,
    )
    return Written(written[-1])
