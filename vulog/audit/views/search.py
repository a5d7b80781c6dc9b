from io import BytesIO

from django.db.models import Q
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from faults.attachments import with_true_ending
from orders.contents import Sequel
from orders.history import histories_of
from orders.models import Order
from vulog.audit.filtering import PARAMETERS, Territory
from vulog.audit.results.filter_fields import filter_fields
from vulog.audit.results.shown import show
from vulog.audit.scope import Scope
from vulog.audit.search import LATEST, has_many_candidates, terms_in
from vulog.audit.views.frame import PAGE, newest_first, page, page_starts_before, workspace
from vulog.ledger.entry import files_in
from vulog.ledger.models import Book, BookKind, Record, StoredFile
from vulog.logbook.pairing.waiting import links_of, partner_entry
from vulog.refusals import Invalid
from vulog.watch.models import Finding


@require_safe
@workspace
def home(request: HttpRequest, territory: Territory) -> HttpResponse:
    typed = {name: request.GET.get(name, "") for name in PARAMETERS}
    context = {"typed": typed}
    try:
        scope = territory.scope(request.GET)
    except Invalid as invalid:
        fields = filter_fields(territory, typed, invalid.errors.items())
        refused = {"filter_fields": fields, "errors": invalid.errors}
        return page(request, "search", "home", {**context, **refused})
    terms = terms_in(typed["q"])
    found, pager = newest_first(
        request, scope.records(_enough_for_a_page(request, scope)).with_struck()
    )
    rows = [show(record, territory, terms) for record in found]
    shown = {"filter_fields": filter_fields(territory, typed), "records": rows}
    return page(request, "search", "home", {**context, **pager, **shown})


def _enough_for_a_page(request: HttpRequest, scope: Scope) -> range | None:
    """The latest keys, if they fill the page. A common word has too many matches to list all."""
    if not scope.q or not has_many_candidates(scope.q):
        return None
    stop = page_starts_before(request) or Record.objects.latest("pk").pk + 1
    keys = range(stop - LATEST, stop)
    return keys if scope.records(keys)[PAGE : PAGE + 1].exists() else None


@require_safe
@workspace
def record(request: HttpRequest, territory: Territory, book: str, number: int) -> HttpResponse:
    shown = _readable(territory, book, number)
    versions = Record.objects.filter(Q(pk=shown.origin_key) | Q(origin=shown.origin_key))
    all_versions = [show(one, territory) for one in versions.with_struck().order_by("number")]
    findings = Finding.objects.filter(
        Q(source=shown.origin_key) | Q(raised_by=shown) | Q(closed_by=shown),
        post__in=list(territory.posts),
    ).select_related("post", "raised_by", "closed_by", "source")
    related = [partner_entry(link, shown) for link in links_of(shown)]
    related += [one.source for one in findings if one.source_id != shown.origin_key]
    related += _order_history(shown)
    readable = [one.pk for one in related if one and one.post_id in territory.posts]
    context = {
        "shown": next(one for one in all_versions if one.record == shown),
        "versions": all_versions if len(all_versions) > 1 else [],
        "related": [
            show(one, territory)
            for one in Record.objects.filter(pk__in=readable).with_struck().order_by("pk")
        ],
        "findings": findings,
        "files": files_in(shown.body),
    }
    return page(request, "record", "home", context)


@require_safe
@workspace
def stored_file(
    request: HttpRequest, territory: Territory, book: str, number: int, sha256: str
) -> FileResponse:
    named = {file.sha256: file for file in files_in(_readable(territory, book, number).body)}
    if sha256 not in named:
        raise Http404
    content = BytesIO(get_object_or_404(StoredFile, pk=sha256).content)
    file = named[sha256]
    name = with_true_ending("".join(filter(str.isprintable, file.name)), file.media_type)
    return FileResponse(
        content, as_attachment=True, filename=name, content_type="application/octet-stream"
    )


def _order_history(shown: Record) -> list[Record]:
    if shown.kind != Order.PRINT and shown.book.kind != BookKind.ORDER:
        return []
    ref = shown.ref if shown.kind == Order.ISSUE else Sequel.of(shown).order
    issue = Record.objects.at_refs([ref])
    histories = histories_of(Order.objects.filter(record__in=issue))
    return [one for h in histories for one in (h.order.record, *h.events) if one != shown]


def _readable(territory: Territory, book: str, number: int) -> Record:
    system = book == Book.SYSTEM
    if not (
        territory.includes_system_book if system else book.rpartition(".")[0] in territory.posts
    ):
        raise Http404
    return get_object_or_404(Record.objects.at_refs([f"{book}/{number}"]))
