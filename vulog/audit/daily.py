"""Once a day: verify the live books, sign the sound ones, and raise the alarm for the rest."""

import hashlib
import logging
from collections.abc import Iterator
from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from vulog import clock
from vulog.audit.models import DailyAudit
from vulog.audit.verification.alarm_mail import send_alarms
from vulog.audit.verification.daily_share import WHOLE, Share, Stretch
from vulog.ledger.canonical import NO_PREVIOUS
from vulog.ledger.chain import append
from vulog.ledger.checkpoints import contradiction_in, take_checkpoints
from vulog.ledger.entry import Mark, files_in
from vulog.ledger.keys import KeyUnusable, signing_key
from vulog.ledger.models import Book, BookKind, Checkpoint, Record, StoredFile
from vulog.ledger.time_stamps import stamp_daily_checkpoints
from vulog.ledger.verification import Verdict, verify_book

logger = logging.getLogger(__name__)

ABANDONED_AFTER = timedelta(hours=1)
# In a run's faults, this stands beside the books' ids.
KEY = "key"


def audit_if_due() -> None:
    """Does nothing if today's is done, or another worker is at it."""
    now = clock.now()
    audit, new = DailyAudit.objects.get_or_create(
        day=clock.local(now).date(), defaults={"touched_at": now}
    )
    abandoned = DailyAudit.objects.filter(
        pk=audit.pk, finished_at=None, touched_at__lt=now - ABANDONED_AFTER
    )
    if new or (audit.finished_at is None and abandoned.update(touched_at=now)):
        _run(audit, Share.due_on(audit.day))
    _pass_on()


def audit_now() -> DailyAudit:
    """It reads every record. Its result takes the place of today's."""
    now = clock.now()
    audit, _new = DailyAudit.objects.update_or_create(
        day=clock.local(now).date(), defaults={"touched_at": now}
    )
    _run(audit, Share.everything())
    _pass_on()
    return audit


def _pass_on() -> None:
    """Both need another server, so each call also makes up for earlier failures."""
    send_alarms()
    stamp_daily_checkpoints()


def _run(audit: DailyAudit, share: Share) -> None:
    verdicts = []
    for book in books_in_use():
        verdicts.append(_verdict_on(book, share.of(book)))
        DailyAudit.objects.filter(pk=audit.pk).update(touched_at=clock.now())
    mailed = audit.faults
    audit.faults = {one.book: one.fault for one in verdicts if one.fault}
    sound = {one.book: (one.length, one.head) for one in verdicts if not one.fault}
    with transaction.atomic():
        audit.faults |= _sign(sound)
        audit.touched_at = audit.finished_at = clock.now()
        audit.mailed_at = audit.mailed_at if audit.faults == mailed else None
        audit.save()
    if audit.faults:
        _raise_alarm(audit.faults)


def books_in_use() -> QuerySet[Book]:
    """Most flagmen's books stay empty for good. One that was emptied still has its checkpoints."""
    written = Exists(Record.objects.filter(book=OuterRef("pk")))
    signed = Exists(Checkpoint.objects.filter(book=OuterRef("pk")))
    return Book.objects.filter(written | signed).order_by("pk")


def verdict_on(book: Book) -> Verdict:
    """Its chain, its stored checkpoints and the files that it names. It writes nothing."""
    return _verdict_on(book, WHOLE)


def _verdict_on(book: Book, stretches: list[Stretch]) -> Verdict:
    """The last stretch reaches the book's end, so its verdict has the head."""
    for first, last in stretches:
        if (verdict := _verdict_on_stretch(book, first, last)).fault:
            break
    return verdict


def _verdict_on_stretch(book: Book, first: int, last: int | None) -> Verdict:
    try:
        verdict = verify_book(book, first, last)
    except (ValueError, TypeError, AttributeError) as error:
        # SQLite keeps whatever is put in a column, even what Django cannot read back.
        return Verdict(book.id, 0, NO_PREVIOUS, f"{book.id}: a record is unreadable ({error})")
    fault = verdict.fault or contradiction_in(book, first, last)
    fault = fault or next(_bad_files(book, first, verdict.length), "")
    return Verdict(book.id, verdict.length, verdict.head, fault)


def _bad_files(book: Book, first: int, last: int) -> Iterator[str]:
    naming = Record.objects.marked(Mark.FILES).filter(book=book, number__range=(first, last))
    for record in naming.order_by("number").iterator():
        for file in files_in(record.body):
            stored = StoredFile.objects.filter(pk=file.sha256).first()
            if stored is None or hashlib.sha256(stored.content).hexdigest() != file.sha256:
                yield f"{record.ref}: its file {file.name} is missing or was changed"


def _sign(heads: dict[str, tuple[int, str]]) -> dict[str, str]:
    """Returns what is wrong with the key, if anything."""
    try:
        key = signing_key()
    except KeyUnusable as error:
        return {KEY: str(error)}
    daily = Checkpoint.objects.filter(occasion=Checkpoint.Occasion.DAILY).order_by("pk").last()
    since = Checkpoint.objects.filter(pk__gte=daily.pk if daily else 0)
    replaced = since.exclude(key__in=key.known).exists()
    take_checkpoints(heads, Checkpoint.Occasion.DAILY, key)
    return {KEY: "the key was lost or replaced without a rotation"} if replaced else {}


def _raise_alarm(faults: dict[str, str]) -> None:
    logger.critical("the books failed verification: %s", "; ".join(faults.values()))
    append(
        post=None,
        book=BookKind.SYSTEM,
        kind="verification-alarm",
        author=None,
        text=f"A naplók ellenőrzése hibát talált: {', '.join(faults)}.",
        content={"faults": faults},
    )
