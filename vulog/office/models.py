from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from vulog.watch.models import Finding


class Escalation(models.Model):
    """The outbox: one message for a finding that stayed open."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("küldésre vár")
        NO_SERVER = "no-server", _("nem küldhető: nincs levelezőkiszolgáló")
        NO_ADDRESS = "no-address", _("nem küldhető: nincs megadva a felettes címe")
        FAILED = "failed", _("nem sikerült, újrapróbálja")
        REFUSED = "refused", _("a levelezőkiszolgáló végleg elutasította")
        SENT = "sent", _("elküldve")
        WITHDRAWN = "withdrawn", _("nem ment el: közben lezárták")

    finding = models.OneToOneField(Finding, models.PROTECT, related_name="escalation")
    status = models.CharField(max_length=12, choices=Status.choices, default=Status.WAITING)
    queued_at = models.DateTimeField()
    due_at = models.DateTimeField(null=True, help_text="The next try; null once it is settled.")
    attempts = models.PositiveIntegerField(default=0)
    recipient = models.EmailField(blank=True, help_text="At the latest try.")
    error = models.TextField(blank=True)
    sent_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [
            models.Index(
                fields=["due_at"], condition=Q(due_at__isnull=False), name="escalation_due"
            )
        ]

    def __str__(self) -> str:
        return f"{self.finding_id}: {self.status}"
