"""Asking for a bundle, cancelling it and fetching it."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import IO, Any

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from vulog import clock
from vulog.audit import tasks
from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.exports.contents import Requested
from vulog.audit.exports.jobs import run_export
from vulog.audit.filtering import parameters_of, read_scope
from vulog.audit.models import Export
from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind
from vulog.network.models import Person
from vulog.refusals import Invalid, NotAllowed, Stale
from vulog.storage import files

# Without PDF or XLSX this many take a fraction of a second, and need no worker.
MADE_AT_ONCE_UP_TO = 5_000
PRINTED_UP_TO = 20_000
UNFINISHED_AT_MOST = 5


def request_export(
    *,
    person: Person,
    asked: Mapping[str, Any],
    key: str,
    pdf: bool = False,
    xlsx: bool = False,
    proof: bool = True,
) -> Export:
    """`asked` holds the filter's parameters. Call it outside any transaction."""
    plan = Plan(read_scope(person, asked), Parts(pdf=pdf, xlsx=xlsx, proof=proof), person)
    requested = Requested(
        asked=parameters_of(plan.scope), parts=asdict(plan.parts), coverage=plan.coverage
    )
    attempt = Attempt.of(person, key, "export", requested.model_dump(exclude={"coverage"}))
    if pdf and plan.count > PRINTED_UP_TO:
        cause = _("PDF legfeljebb %(limit)s sorról készül. Szűkítse az időszakot, vagy hagyja el.")
        raise Invalid({"pdf": cause % {"limit": PRINTED_UP_TO}})
    with translation.override("hu"):
        text = f"Export kérése: {plan.subject}. {plan.notice}"
    with system_book_locked():
        if earlier := attempt.earlier():
            return Export.objects.get(record=earlier)
        waiting = Export.objects.filter(person=person, status__in=Export.UNFINISHED)
        if waiting.count() >= UNFINISHED_AT_MOST:
            raise Stale(_("Már több exportja készül. Várja meg vagy szakítsa meg valamelyiket."))
        record = append(
            post=None,
            book=BookKind.SYSTEM,
            kind="export",
            author=person,
            text=text,
            content=requested.as_stored(),
            attempt=attempt,
        )
        export = Export.objects.create(person=person, record=record, touched_at=clock.now())
    if pdf or xlsx or plan.size > MADE_AT_ONCE_UP_TO:
        transaction.on_commit(lambda: tasks.make_export.delay(str(export.pk)))
    else:
        run_export(export.pk)
        export.refresh_from_db()
    return export


def cancel_export(*, person: Person, export: Export) -> None:
    """Repeating it changes nothing, so it takes no key. The worker notices within a second."""
    _require_own(person, export)
    unfinished = Export.objects.filter(pk=export.pk, status__in=Export.UNFINISHED)
    unfinished.update(status=Export.Status.CANCELLED, touched_at=clock.now())
    export.refresh_from_db()


def open_export(*, person: Person, export: Export) -> IO[bytes]:
    """Only a whole file, and only while the person may still read all that is in it."""
    _require_own(person, export)
    read_scope(person, export.requested.asked)
    if export.status != Export.Status.DONE:
        raise Stale(
            _("Ez az export nem tölthető le: %(status)s.") % {"status": export.get_status_display()}
        )
    try:
        return files.open_kept(export.path)
    except FileNotFoundError as gone:
        Export.objects.filter(pk=export.pk).update(status=Export.Status.EXPIRED)
        raise Stale(_("Ez a fájl már nincs meg. Kérje újra az exportot.")) from gone


def _require_own(person: Person, export: Export) -> None:
    if export.person_id != person.pk:
        raise NotAllowed(_("Ezt az exportot más kérte."))
