"""A file from the page: kept, read by the slow worker if it is big, previewed, then imported."""

import logging
import time
import zipfile
from collections.abc import Mapping, Sequence
from datetime import timedelta
from functools import partial
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import F
from django.utils import translation
from django.utils.translation import gettext as _
from pydantic import TypeAdapter

from vulog import clock
from vulog.celery import app
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.network.administrators import require_administrator
from vulog.network.models import Person
from vulog.refusals import Stale
from vulog.storage import files
from vulog.tables.problems import BadTable
from vulog.timetable.models import Upload, uploads_folder
from vulog.timetable.reading.archive import DAMAGE
from vulog.timetable.versions.importing import Proposal, accept, propose

logger = logging.getLogger(__name__)
Status = Upload.Status

# Unpacked. So much is read in a moment, and needs no worker.
READ_AT_ONCE_BYTES = 2**20
REPORT_EVERY_SECONDS = 1.0
SENT_AGAIN_AFTER = timedelta(seconds=50)
DEAD_AFTER = timedelta(minutes=5)
KEPT_FOR = timedelta(days=1)
_PROPOSAL = TypeAdapter(Proposal)


class _Withdrawn(Exception):
    """Another reading was asked for meanwhile."""


def receive(*, by: Person, file: "UploadedFile[Any]", line: str, code_page: str) -> Upload:
    require_administrator(by)
    upload = Upload(
        person=by,
        name="".join(filter(str.isprintable, file.name or ""))[:200],
        line=line,
        code_page=code_page,
        language=translation.get_language() or settings.LANGUAGE_CODE,
        touched_at=clock.now(),
    )
    uploads_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    with upload.path.open("wb") as kept:
        kept.writelines(file.chunks())
    files.keep(upload.path)
    upload.save()
    _start(upload)
    return upload


def match_again(*, by: Person, upload: Upload, matches: Mapping[str, Sequence[str]]) -> None:
    require_administrator(by)
    unfinished = Upload.objects.filter(pk=upload.pk).exclude(status=Status.IMPORTED)
    if not unfinished.update(
        matches=matches, status=Status.QUEUED, run=F("run") + 1, percent=0, touched_at=clock.now()
    ):
        raise Stale(_("Ez a fájl már be van töltve."))
    _start(upload)


def confirm(*, by: Person, upload: Upload, seen: str) -> Record | None:
    """`seen` is the `run` whose preview the person has looked at."""
    attempt = Attempt.of(by, f"timetable-{upload.pk.hex}")
    if earlier := attempt.earlier():
        return earlier
    if upload.status != Status.READY or seen != str(upload.run):
        raise Stale(_("Az előnézet közben megváltozott. Nézze át újra."))
    record = accept(proposal_of(upload), by=by, attempt=attempt)
    Upload.objects.filter(pk=upload.pk).update(status=Status.IMPORTED, proposal="")
    files.discard(upload.path)
    return record


def proposal_of(upload: Upload) -> Proposal:
    return _PROPOSAL.validate_json(upload.proposal)


def read_upload(upload_id: UUID | str) -> None:
    """Does nothing unless the upload is still queued, so a message may come twice."""
    if not (upload := Upload.objects.filter(pk=upload_id).first()):
        return
    this_run = Upload.objects.filter(pk=upload.pk, run=upload.run)
    if not this_run.filter(status=Status.QUEUED).update(
        status=Status.READING, touched_at=clock.now()
    ):
        return
    mine, reported = this_run.filter(status=Status.READING), time.monotonic()

    def report(percent: int) -> None:
        nonlocal reported
        if time.monotonic() - reported >= REPORT_EVERY_SECONDS:
            reported = time.monotonic()
            if not mine.update(percent=percent, touched_at=clock.now()):
                raise _Withdrawn

    with translation.override(upload.language):
        try:
            with files.local_copy(upload.path) as path:
                proposal = propose(
                    path,
                    name=upload.name,
                    line=upload.line,
                    matches=upload.matches,
                    code_page=upload.code_page,
                    report=report,
                )
            stored = _PROPOSAL.dump_json(proposal).decode()
            mine.update(status=Status.READY, proposal=stored, touched_at=clock.now())
        except _Withdrawn:
            return
        except BadTable as bad:
            mine.update(status=Status.REFUSED, problems=list(map(str, bad.problems)))
        except Exception:
            logger.exception("timetable upload %s failed", upload.pk)
            mine.update(status=Status.REFUSED, problems=[_interrupted()])


@app.task(ignore_result=True, name="vulog.timetable.tasks.read_upload")
def read_in_background(upload_id: str) -> None:
    read_upload(upload_id)


def uploads_to_resume() -> list[UUID]:
    """Those whose message was lost. One that took its worker with it is not tried again."""
    now = clock.now()
    dead = Upload.objects.filter(status=Status.READING, touched_at__lt=now - DEAD_AFTER)
    for upload in dead.defer("proposal"):
        with translation.override(upload.language):
            dead.filter(pk=upload.pk).update(status=Status.REFUSED, problems=[_interrupted()])
    waiting = Upload.objects.filter(status=Status.QUEUED, touched_at__lt=now - SENT_AGAIN_AFTER)
    return list(waiting.values_list("pk", flat=True))


def remove_old_uploads() -> None:
    for upload in Upload.objects.filter(touched_at__lt=clock.now() - KEPT_FOR).only("pk"):
        files.discard(upload.path)
        upload.delete()


def _interrupted() -> str:
    return _("A fájl beolvasása megszakadt. Töltse fel újra.")


def _start(upload: Upload) -> None:
    if _unpacked_size(upload) <= READ_AT_ONCE_BYTES:
        read_upload(upload.pk)
    else:
        transaction.on_commit(partial(read_in_background.delay, str(upload.pk)))


def _unpacked_size(upload: Upload) -> int:
    """What is no archive counts as nothing: the reader of tables has a small limit of its own."""
    try:
        with files.open_kept(upload.path) as file, zipfile.ZipFile(file) as archive:
            return sum(part.file_size for part in archive.infolist())
    except (*DAMAGE, ValueError):
        return 0
