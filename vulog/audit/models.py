import uuid
from functools import cached_property
from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.audit.exports.contents import Requested
from vulog.ledger.models import Record
from vulog.network.models import Person


def exports_folder() -> Path:
    return Path(settings.DATA_DIR) / "exports"


class Export(models.Model):
    """A request for a bundle. The database is the queue; the broker only hurries it."""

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
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    record = models.OneToOneField(
        Record, models.PROTECT, related_name="+", help_text="The request, in the system book."
    )
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED)
    failure = models.CharField(max_length=20, choices=Failure.choices, blank=True)
    run = models.PositiveSmallIntegerField(default=0, help_text="Only the latest may finish it.")
    percent = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(help_text="When it was queued, last alive, or finished.")
    size = models.PositiveBigIntegerField(null=True)
    sha256 = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.file_name

    @cached_property
    def requested(self) -> Requested:
        return Requested.model_validate(self.record.content)

    @property
    def is_unfinished(self) -> bool:
        return self.status in self.UNFINISHED

    @property
    def path(self) -> Path:
        return exports_folder() / f"{self.id}.{self.run}.zip"

    @property
    def file_name(self) -> str:
        kind = "kivonat" if self.requested.coverage == "extract" else "naplo"
        asked_at = clock.local(self.record.recorded_at)
        return f"vulog-{kind}-{asked_at:%Y%m%d-%H%M}-{self.record.number}.zip"


class DailyAudit(models.Model):
    """One day's check of the live books. The unique day lets only one worker do it."""

    day = models.DateField(unique=True)
    touched_at = models.DateTimeField()
    finished_at = models.DateTimeField(null=True)
    faults = models.JSONField(default=dict, help_text="The first fault of each bad book.")
    mailed_at = models.DateTimeField(null=True, help_text="When its faults were sent out.")

    def __str__(self) -> str:
        return self.day.isoformat()
