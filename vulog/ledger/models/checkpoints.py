from django.db import models
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.ledger import canonical
from vulog.ledger.models.books import Book


class Checkpoint(models.Model):
    """The server's signed word on how long a book was, and on its last hash. Append-only."""

    class Occasion(models.TextChoices):
        DAILY = "daily", _("napi")
        HANDOVER = "handover", _("szolgálatátadás")
        ROTATION = "rotation", _("kulcscsere")
        EXPORT = "export", _("export")

    book = models.ForeignKey(Book, models.PROTECT, related_name="checkpoints")
    length = models.PositiveBigIntegerField()
    head = models.CharField(max_length=64)
    signed_at = models.DateTimeField()
    occasion = models.CharField(max_length=20, choices=Occasion.choices)
    key = models.CharField(max_length=64, help_text="The public key.")
    signature = models.CharField(max_length=128)

    def __str__(self) -> str:
        return f"{self.book_id}/{self.length} at {clock.stamp(self.signed_at)}"

    @property
    def statement(self) -> str:
        """The text that was signed."""
        return canonical.encode(
            {
                "book": self.book_id,
                "length": self.length,
                "head": self.head,
                "signed_at": clock.stamp(self.signed_at),
                "occasion": str(self.occasion),
            }
        )


class TimeStamp(models.Model):
    """An outside authority's word that a checkpoint's statement existed at a time."""

    checkpoint = models.OneToOneField(
        Checkpoint, models.PROTECT, primary_key=True, related_name="time_stamp"
    )
    token = models.BinaryField(help_text="RFC 3161, in DER.")

    def __str__(self) -> str:
        return str(self.checkpoint)
