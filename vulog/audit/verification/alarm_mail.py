"""Tells the administrators and inspectors that the books have failed verification."""

import logging
from datetime import timedelta

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import Q
from django.template.loader import render_to_string

from vulog import clock
from vulog.audit.models import DailyAudit
from vulog.network.models import Person, Role

logger = logging.getLogger(__name__)

TRIED_FOR = timedelta(days=3)


def send_alarms() -> None:
    """What the mail server does not take is tried again by the next call."""
    recent = DailyAudit.objects.filter(finished_at__gte=clock.now() - TRIED_FOR, mailed_at=None)
    for audit in recent.order_by("day") if settings.EMAIL_HOST else ():
        if audit.faults and (recipients := _recipients(audit)):
            try:
                _message(audit, recipients).send()
            except (OSError, ValueError) as error:
                logger.warning("The verification alarm was not mailed: %r", error)
                return
            DailyAudit.objects.filter(pk=audit.pk).update(mailed_at=clock.now())


def _recipients(audit: DailyAudit) -> list[str]:
    """The keeper of the server may be the very one who changed the books."""
    posts = [book.rpartition(".")[0] for book in audit.faults]
    concerned = Q(role=Role.ADMINISTRATOR) | Q(role=Role.INSPECTOR, posts__in=posts)
    people = Person.objects.filter(concerned, is_active=True).exclude(email="")
    return sorted(set(people.values_list("email", flat=True)))


def _message(audit: DailyAudit, recipients: list[str]) -> EmailMessage:
    context = {"audit": audit, "site": settings.PUBLIC_URL}
    return EmailMessage(
        subject="[vulog] A naplók ellenőrzése hibát talált",
        body=render_to_string("audit/verification_alarm.txt", context),
        to=recipients,
        headers={"Auto-Submitted": "auto-generated"},
    )
