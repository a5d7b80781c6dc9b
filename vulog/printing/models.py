import uuid
from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from vulog.network.models import Person, Post


def prints_folder() -> Path:
    return Path(settings.DATA_DIR) / "prints"


class PrintJob(models.Model):
    """A request for a long print. The database is the queue; the broker only hurries it."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("sorra vár")
        RUNNING = "running", _("készül")
        DONE = "done", _("letölthető")
        CANCELLED = "cancelled", _("megszakítva")
        FAILED = "failed", _("nem sikerült")

    class Failure(models.TextChoices):
        RIGHTS = "rights", _("A kért naplók egy részéhez már nincs hozzáférése.")
        STORAGE = (
            "storage",
            _("A fájl nem írható, talán betelt a lemez. Szóljon a rendszergazdának."),
        )
        INTERRUPTED = "interrupted", _("Többször félbeszakadt. Próbálja rövidebb időszakkal.")
        UNEXPECTED = "unexpected", _("Váratlan hiba történt. Szóljon a rendszergazdának.")

    UNFINISHED = (Status.QUEUED, Status.RUNNING)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    post = models.ForeignKey(Post, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=30, help_text="A key of the setting PRINTOUTS.")
    query = models.CharField(max_length=200, help_text="Its arguments, as in an address.")
    title = models.TextField()
    file_name = models.CharField(max_length=255, blank=True)
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED)
    failure = models.CharField(max_length=20, choices=Failure.choices, blank=True)
    run = models.PositiveSmallIntegerField(default=0, help_text="Only the latest may finish it.")
    percent = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(help_text="When it was queued, last alive, or finished.")

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=["person", "post", "kind", "query"],
                condition=models.Q(status__in=["queued", "running"]),
                name="one_unfinished_print",
            ),
        )

    def __str__(self) -> str:
        return self.title

    @property
    def is_unfinished(self) -> bool:
        return self.status in self.UNFINISHED

    @property
    def path(self) -> Path:
        return prints_folder() / f"{self.id}.{self.run}.pdf"
