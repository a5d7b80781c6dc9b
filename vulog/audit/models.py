from functools import cached_property
from pathlib import Path

from django.conf import settings
from django.db import models

from vulog import clock
from vulog.audit.exports.contents import Requested
from vulog.ledger.models import Record
from vulog.network.models import Person
from vulog.storage.jobs import FileJob


def exports_folder() -> Path:
    return Path(settings.DATA_DIR) / "exports"


class Export(FileJob):
    """A request for a bundle."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    record = models.OneToOneField(
        Record, models.PROTECT, related_name="+", help_text="The request, in the system book."
    )
    size = models.PositiveBigIntegerField(null=True)
    sha256 = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.file_name

    @cached_property
    def requested(self) -> Requested:
        return Requested.model_validate(self.record.content)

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
