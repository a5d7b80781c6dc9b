"""The worker's side of an export. Each step is one conditional update, so none holds a lock."""

import hashlib
import logging
import time
from datetime import timedelta
from uuid import UUID

from django.db.models import F, QuerySet

from vulog import clock
from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.bundle.writing import Unreadable, write_bundle
from vulog.audit.exports.contents import Made
from vulog.audit.filtering import read_scope
from vulog.audit.models import Export, exports_folder
from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.keys import KeyUnusable
from vulog.ledger.models import BookKind
from vulog.refusals import NotAllowed
from vulog.storage import files

logger = logging.getLogger(__name__)
Status, Failure = Export.Status, Export.Failure

REPORT_EVERY_SECONDS = 1.0
SENT_AGAIN_AFTER = timedelta(seconds=50)
DEAD_AFTER = timedelta(minutes=5)
KEPT_FOR = timedelta(days=7)
RUNS_AT_MOST = 3
_FAILURES = {
    NotAllowed: Failure.RIGHTS,
    OSError: Failure.STORAGE,
    KeyUnusable: Failure.KEY,
    Unreadable: Failure.RECORD,
}


class _Withdrawn(Exception):
    """It was cancelled, or given to another worker."""


def run_export(export_id: UUID | str) -> None:
    """Does nothing unless the export is still queued, so a message may come twice."""
    export = Export.objects.select_related("person", "record").filter(pk=export_id).first()
    if export is None:
        return
    queued = Export.objects.filter(pk=export.pk, status=Status.QUEUED, run=export.run)
    if not queued.update(status=Status.RUNNING, run=F("run") + 1, touched_at=clock.now()):
        return
    export.run += 1
    mine = Export.objects.filter(pk=export.pk, status=Status.RUNNING, run=export.run)
    try:
        _make(export, mine)
    except _Withdrawn:
        files.discard(export.path)
    except Exception as error:
        logger.exception("export %s failed", export.pk)
        known = (failure for kind, failure in _FAILURES.items() if isinstance(error, kind))
        failure = next(known, Failure.UNEXPECTED)
        mine.update(status=Status.FAILED, failure=failure, touched_at=clock.now())


def exports_to_resume() -> list[UUID]:
    """Those whose message was lost, or whose worker died."""
    now = clock.now()
    dead = Export.objects.filter(status=Status.RUNNING, touched_at__lt=now - DEAD_AFTER)
    dead.filter(run__gte=RUNS_AT_MOST).update(status=Status.FAILED, failure=Failure.INTERRUPTED)
    dead.update(status=Status.QUEUED, percent=0)
    waiting = Export.objects.filter(status=Status.QUEUED, touched_at__lt=now - SENT_AGAIN_AFTER)
    return list(waiting.order_by("record_id").values_list("pk", flat=True))


def remove_old_files() -> None:
    """Bundles past their time, and whatever a killed worker left behind."""
    old = Export.objects.filter(status=Status.DONE, touched_at__lt=clock.now() - KEPT_FOR)
    old.update(status=Status.EXPIRED)
    # Listed first: whatever is stored by now was claimed before the query below.
    paths = files.kept_in(exports_folder())
    alive = Export.objects.filter(status__in=[Status.RUNNING, Status.DONE])
    names = tuple(export.path.name for export in alive)
    for path in paths:
        if not path.name.lstrip(".").startswith(names):
            files.discard(path)


def _make(export: Export, mine: QuerySet[Export]) -> None:
    reported = time.monotonic()

    def report(done: int, total: int) -> None:
        nonlocal reported
        if time.monotonic() - reported >= REPORT_EVERY_SECONDS:
            reported = time.monotonic()
            if not mine.update(percent=99 * done // max(total, 1), touched_at=clock.now()):
                raise _Withdrawn

    request = export.requested
    plan = Plan(read_scope(export.person, request.asked), Parts(**request.parts), export.person)
    export.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    write_bundle(export.path, plan, report)
    with export.path.open("rb") as file:
        sha256, size = hashlib.file_digest(file, "sha256").hexdigest(), file.tell()
    files.keep(export.path)
    made = Made(request=export.record.ref, records=plan.count, sha256=sha256, size=size)
    with system_book_locked():
        now = clock.now()
        if not mine.update(
            status=Status.DONE, percent=100, touched_at=now, sha256=sha256, size=size
        ):
            raise _Withdrawn
        append(
            post=None,
            book=BookKind.SYSTEM,
            kind="export-made",
            author=export.person,
            text=f"Az export elkészült: {export.file_name}, {plan.count} sor.",
            content=made.as_stored(),
        )
