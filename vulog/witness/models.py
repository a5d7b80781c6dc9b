from django.db import models

from vulog.api.models import Token
from vulog.ledger.keys import fingerprint_of
from vulog.ledger.models import Book


class Witness(models.Model):
    """A witness as the server last heard of it. The evidence is on the witness's own machine."""

    key = models.CharField(primary_key=True, max_length=64, help_text="Its public key.")
    token = models.ForeignKey(Token, models.PROTECT, related_name="+")
    heard_at = models.DateTimeField()
    alarm = models.BooleanField()

    def __str__(self) -> str:
        return fingerprint_of(self.key)


class Sighting(models.Model):
    """How far a witness has signed a book."""

    witness = models.ForeignKey(Witness, models.CASCADE, related_name="sightings", db_index=False)
    book = models.ForeignKey(Book, models.PROTECT, related_name="+", db_index=False)
    length = models.PositiveBigIntegerField()
    head = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["witness", "book"], name="sighted_once")]

    def __str__(self) -> str:
        return f"{self.book_id}/{self.length}"
