"""Tells a post's supervisor of findings that stay open. It may run twice at once.

A message is marked sent only after the mail server has accepted it. A crash in between sends it
once more, under the same Message-ID.
"""

import logging
import smtplib
from datetime import timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import F, QuerySet
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.encoding import force_str

from vulog import clock
from vulog.office.models import Escalation
from vulog.watch.models import Finding

Status = Escalation.Status
# Longer than one try can take, so that only a dead sender's message is taken over.
LEASE = timedelta(minutes=10)
LONGEST_WAIT_MINUTES = 60
BATCH = 50
# SMTP's answers from this one up mean that trying again is of no use.
PERMANENT = 500

logger = logging.getLogger(__name__)


def escalate() -> int:
    """Returns how many messages it sent."""
    _queue()
    _due().filter(finding__closed_at__isnull=False).update(status=Status.WITHDRAWN, due_at=None)
    if not settings.EMAIL_HOST:
        _hold(_due(), Status.NO_SERVER)
        return 0
    _hold(_due().filter(finding__post__supervisor_email=""), Status.NO_ADDRESS)
    sendable = _due().exclude(finding__post__supervisor_email="").order_by("due_at", "pk")
    sendable.filter(status__in=[Status.NO_SERVER, Status.NO_ADDRESS]).update(status=Status.WAITING)
    sent = 0
    for message in sendable.select_related("finding__post", "finding__raised_by")[:BATCH]:
        if not _claim(message):
            continue
        try:
            _send(message)
            sent += 1
        # A ValueError is an address or a header that cannot be encoded.
        except (OSError, ValueError) as error:
            if _is_permanent(error):
                _give_up(message, error)
                continue
            _retry_later(message, error)
            if not isinstance(error, smtplib.SMTPRecipientsRefused | ValueError):
                # The server is in trouble: waiting for each message would hold up the queue.
                break
    return sent


def _queue() -> None:
    now = clock.now()
    since = now - timedelta(minutes=settings.ESCALATE_AFTER_MINUTES)
    stale = Finding.objects.filter(closed_at=None, raised_at__lt=since, escalation=None)
    findings = stale.order_by("pk").values_list("pk", flat=True)
    messages = [Escalation(finding_id=pk, queued_at=now, due_at=now) for pk in findings]
    Escalation.objects.bulk_create(messages, ignore_conflicts=True)
    refused = Escalation.objects.filter(finding__closed_at=None, status=Status.REFUSED)
    readdressed = refused.exclude(recipient=F("finding__post__supervisor_email"))
    Escalation.objects.filter(pk__in=list(readdressed.values_list("pk", flat=True))).update(
        status=Status.WAITING, due_at=now
    )


def _due() -> QuerySet[Escalation]:
    return Escalation.objects.filter(due_at__lte=clock.now())


def _hold(messages: QuerySet[Escalation], status: Status) -> None:
    """They stay due, and so go out as soon as what is missing has been set."""
    messages.exclude(status=status).update(status=status)


def _claim(message: Escalation) -> bool:
    """One conditional update: of two senders, only one changes the row."""
    unclaimed = Escalation.objects.filter(pk=message.pk, due_at=message.due_at)
    return bool(
        unclaimed.update(
            due_at=clock.now() + LEASE,
            attempts=F("attempts") + 1,
            recipient=message.finding.post.supervisor_email,
        )
    )


def _send(message: Escalation) -> None:
    finding = message.finding
    context = {"finding": finding, "site": settings.PUBLIC_URL}
    domain = urlsplit(settings.PUBLIC_URL).hostname
    with translation.override("hu"):
        EmailMessage(
            subject=f"[vulog] {finding.post}: {finding.get_kind_display()}",
            body=render_to_string("office/escalation.txt", context),
            to=[finding.post.supervisor_email],
            headers={
                "Message-ID": f"<{finding.raised_by.hash[:32]}@{domain}>",
                "Auto-Submitted": "auto-generated",
            },
        ).send()
    Escalation.objects.filter(pk=message.pk).update(
        status=Status.SENT, sent_at=clock.now(), due_at=None, error=""
    )


def _is_permanent(error: Exception) -> bool:
    """A refused login or sender is the settings' fault, and passes once they are put right."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= PERMANENT for code, _answer in error.recipients.values())
    return isinstance(error, smtplib.SMTPDataError) and error.smtp_code >= PERMANENT


def _cause_of(error: Exception) -> str:
    """The mail server's own answer, if it gave one."""
    answers: list[tuple[int, bytes | str]] = []
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        answers = list(error.recipients.values())
    elif isinstance(error, smtplib.SMTPResponseException):
        answers = [(error.smtp_code, error.smtp_error)]
    said = "; ".join(f"{code} {force_str(text, errors='replace')}" for code, text in answers)
    return (said or f"{type(error).__name__}: {error}")[:300]


def _give_up(message: Escalation, error: Exception) -> None:
    cause = _cause_of(error)
    logger.error("The mail about %s was refused for good: %s", message.finding.raised_by.ref, cause)
    Escalation.objects.filter(pk=message.pk).update(status=Status.REFUSED, due_at=None, error=cause)


def _retry_later(message: Escalation, error: Exception) -> None:
    wait = timedelta(minutes=min(2**message.attempts, LONGEST_WAIT_MINUTES))
    cause = _cause_of(error)
    logger.warning("Finding %s was not escalated: %s", message.finding.raised_by.ref, cause)
    Escalation.objects.filter(pk=message.pk, sent_at=None).update(
        status=Status.FAILED, due_at=clock.now() + wait, error=cause
    )
