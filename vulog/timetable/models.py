import uuid
from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.ledger.models import Record
from vulog.network.models import Line, Person, Place


class Source(models.TextChoices):
    """A line has one timetable of each. Where both have a train, the later in this list counts."""

    GTFS = "gtfs", _("GTFS")
    WORKING = "working", _("szolgálati menetrend")


class Timetable(models.Model):
    """One version for one line. It is a single row, so that storing it holds up no desk."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="timetables")
    version = models.PositiveIntegerField()
    source = models.CharField(max_length=10, choices=Source.choices)
    record = models.ForeignKey(Record, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    zone = models.CharField(max_length=64)
    since = models.DateTimeField(help_text="Trains that had begun by then stay as they were.")
    first_day = models.DateField(null=True, help_text="Earlier service days stay as they were.")
    last_day = models.DateField(null=True)
    replaced_at = models.DateTimeField(null=True)
    count = models.PositiveIntegerField(help_text="Of train numbers.")
    trips = models.TextField(help_text="JSON, as `vulog.timetable.trips.pack` writes it.")
    digest = models.CharField(max_length=64, help_text="SHA-256 of `trips`.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "version"], name="one_timetable_a_version")
        ]

    def __str__(self) -> str:
        return f"{self.line_id}/{self.version}"

    @property
    def has_expired(self) -> bool:
        return bool(self.last_day and self.last_day < clock.local(clock.now()).date())


class StopMatch(models.Model):
    """A stop's name that somebody has matched to a place. Later imports remember it."""

    place = models.ForeignKey(Place, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return f"{self.name}: {self.place_id}"


def uploads_folder() -> Path:
    return Path(settings.DATA_DIR) / "timetable-uploads"


class Upload(models.Model):
    """A file on its way from the page to an import."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        READING = "reading"
        READY = "ready"
        REFUSED = "refused"
        IMPORTED = "imported"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    line = models.SlugField(blank=True, help_text="Blank for every line.")
    code_page = models.CharField(max_length=20, blank=True)
    language = models.CharField(max_length=10)
    matches = models.JSONField(null=True, help_text="Stops' names by place; null as remembered.")
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED)
    run = models.PositiveIntegerField(default=0, help_text="Counts the readings asked for.")
    percent = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField()
    proposal = models.TextField(blank=True, help_text="JSON: what an import would store.")
    problems = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.name

    @property
    def path(self) -> Path:
        return uploads_folder() / self.id.hex

    @property
    def is_waiting(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.READING)
