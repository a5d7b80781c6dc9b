from django.db import models

from vulog.ledger.models import Record
from vulog.network.models import Person


class Token(models.Model):
    """Lets a program act as its owner. Only the hash of the secret is kept."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    sha256 = models.CharField(max_length=64, unique=True)
    may_write = models.BooleanField()
    issued_by = models.OneToOneField(Record, models.PROTECT, related_name="+")
    revoked_by = models.OneToOneField(Record, models.PROTECT, null=True, related_name="+")
    last_used_on = models.DateField(null=True)

    def __str__(self) -> str:
        return self.name
