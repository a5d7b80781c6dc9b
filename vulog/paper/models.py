from django.db import models

from vulog.ledger.models import BookKind, Record
from vulog.network.models import Post


class SheetRun(models.Model):
    """Blank sheets printed together. An index of the system book, where each run is a record."""

    BOOKS = [(kind.value, kind.label) for kind in (BookKind.TRAFFIC, BookKind.FAULT)]

    post = models.ForeignKey(Post, models.PROTECT, related_name="+", db_index=False)
    book = models.CharField(max_length=10, choices=BOOKS)
    first = models.PositiveIntegerField()
    last = models.PositiveIntegerField()
    record = models.OneToOneField(Record, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-first"]
        constraints = [models.UniqueConstraint(fields=["post", "first"], name="one_run_a_number")]

    def __str__(self) -> str:
        return f"{self.first}–{self.last}" if self.last > self.first else str(self.first)

    @property
    def numbers(self) -> range:
        return range(self.first, self.last + 1)
