from pathlib import Path

from django.conf import settings
from django.db import models

from vulog.network.models import Person, Post
from vulog.storage.jobs import FileJob


def prints_folder() -> Path:
    return Path(settings.DATA_DIR) / "prints"


# An old print is deleted, and none is signed or verified.
_EXPORTS_ONLY = (FileJob.Status.EXPIRED, FileJob.Failure.KEY, FileJob.Failure.RECORD)
_STATUSES = [one for one in FileJob.Status.choices if one[0] not in _EXPORTS_ONLY]
_FAILURES = [one for one in FileJob.Failure.choices if one[0] not in _EXPORTS_ONLY]


class PrintJob(FileJob):
    """A request for a long print."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    post = models.ForeignKey(Post, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=30, help_text="A key of the setting PRINTOUTS.")
    query = models.CharField(max_length=200, help_text="Its arguments, as in an address.")
    title = models.TextField()
    file_name = models.CharField(max_length=255, blank=True)
    status = models.CharField(max_length=10, choices=_STATUSES, default=FileJob.Status.QUEUED)
    failure = models.CharField(max_length=20, choices=_FAILURES, blank=True)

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
    def path(self) -> Path:
        return prints_folder() / f"{self.id}.{self.run}.pdf"
