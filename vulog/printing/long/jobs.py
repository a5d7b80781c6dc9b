"""The worker's side of a long print. Each step is one conditional update, so none holds a lock."""

import logging
from datetime import timedelta
from urllib.parse import parse_qsl
from uuid import UUID

from django.conf import settings
from django.db.models import F, QuerySet
from django.utils import translation
from django.utils.module_loading import import_string

from vulog import clock
from vulog.logbook.state.shifts import may_see
from vulog.network.models import Post
from vulog.printing.long.printout import Printout
from vulog.printing.models import PrintJob, prints_folder
from vulog.storage import files

logger = logging.getLogger(__name__)
Status, Failure = PrintJob.Status, PrintJob.Failure

SENT_AGAIN_AFTER = timedelta(seconds=50)
DEAD_AFTER = timedelta(minutes=5)
KEPT_FOR = timedelta(days=1)
RUNS_AT_MOST = 3


class _Withdrawn(Exception):
    """It was cancelled, or given to another worker."""


def printout_of(kind: str, post: Post, query: str) -> Printout:
    with translation.override("hu"):
        printout: Printout = import_string(settings.PRINTOUTS[kind])(post, **dict(parse_qsl(query)))
    return printout


def run_print(job_id: UUID | str) -> None:
    """Does nothing unless the print is still queued, so a message may come twice."""
    job = PrintJob.objects.select_related("person", "post__line").filter(pk=job_id).first()
    if job is None:
        return
    queued = PrintJob.objects.filter(pk=job.pk, status=Status.QUEUED, run=job.run)
    if not queued.update(status=Status.RUNNING, run=F("run") + 1, touched_at=clock.now()):
        return
    job.run += 1
    mine = PrintJob.objects.filter(pk=job.pk, status=Status.RUNNING, run=job.run)
    if not may_see(job.person, job.post):
        mine.update(status=Status.FAILED, failure=Failure.RIGHTS)
        return
    try:
        _make(job, mine)
    except _Withdrawn:
        files.discard(job.path)
    except Exception as error:
        logger.exception("print %s failed", job.pk)
        failure = Failure.STORAGE if isinstance(error, OSError) else Failure.UNEXPECTED
        mine.update(status=Status.FAILED, failure=failure, touched_at=clock.now())


def prints_to_resume() -> list[UUID]:
    """Those whose message was lost, or whose worker died."""
    now = clock.now()
    dead = PrintJob.objects.filter(status=Status.RUNNING, touched_at__lt=now - DEAD_AFTER)
    dead.filter(run__gte=RUNS_AT_MOST).update(status=Status.FAILED, failure=Failure.INTERRUPTED)
    dead.update(status=Status.QUEUED, percent=0)
    waiting = PrintJob.objects.filter(status=Status.QUEUED, touched_at__lt=now - SENT_AGAIN_AFTER)
    return list(waiting.order_by("touched_at").values_list("pk", flat=True))


def remove_old_prints() -> None:
    """Those past their time, and whatever a failed run left behind."""
    PrintJob.objects.filter(touched_at__lt=clock.now() - KEPT_FOR).delete()
    # Listed first: whatever is stored by now was claimed before the query below.
    paths = files.kept_in(prints_folder())
    alive = PrintJob.objects.filter(status__in=[Status.RUNNING, Status.DONE])
    for path in paths - {job.path for job in alive}:
        files.discard(path)


def _make(job: PrintJob, mine: QuerySet[PrintJob]) -> None:
    def note(**changes: object) -> None:
        if not mine.update(touched_at=clock.now(), **changes):
            raise _Withdrawn

    printout = printout_of(job.kind, job.post, job.query)
    job.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with job.path.open("wb") as file:
        printout.write_pieces(file, lambda percent: note(percent=percent), job.path.parent)
    files.keep(job.path)
    note(status=Status.DONE, percent=100, file_name=printout.file_name)
