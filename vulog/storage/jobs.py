"""What exports and long prints have in common: the slow worker makes a file for somebody."""

import uuid

from django.db import models
from django.utils.translation import gettext_lazy as _


class FileJob(models.Model):
    """The database is the queue; the broker only hurries it."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("sorra vár")
        RUNNING = "running", _("készül")
        DONE = "done", _("letölthető")
        CANCELLED = "cancelled", _("megszakítva")
        FAILED = "failed", _("nem sikerült")
        EXPIRED = "expired", _("lejárt")

    class Failure(models.TextChoices):
        RIGHTS = "rights", _("A kért naplók egy részéhez már nincs hozzáférése.")
        STORAGE = (
            "storage",
            _("A fájl nem írható, talán betelt a lemez. Szóljon a rendszergazdának."),
        )
        KEY = "key", _("Az aláíró kulcs nem használható. Szóljon a rendszergazdának.")
        RECORD = "record", _("Egy tárolt bejegyzés sérült. Szóljon a rendszergazdának.")
        INTERRUPTED = "interrupted", _("Többször félbeszakadt. Próbálja rövidebb időszakkal.")
        UNEXPECTED = "unexpected", _("Váratlan hiba történt. Szóljon a rendszergazdának.")

    UNFINISHED = (Status.QUEUED, Status.RUNNING)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED)
    failure = models.CharField(max_length=20, choices=Failure.choices, blank=True)
    run = models.PositiveSmallIntegerField(default=0, help_text="Only the latest may finish it.")
    percent = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(help_text="When it was queued, last alive, or finished.")

    class Meta:
        abstract = True

    @property
    def is_unfinished(self) -> bool:
        return self.status in self.UNFINISHED
