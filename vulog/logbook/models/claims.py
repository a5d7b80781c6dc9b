"""Who holds which track, which runs must wait, and what crews must be told."""

from django.db import models

from vulog.ledger.models import Record
from vulog.logbook.models.runs import NEVER, Run
from vulog.logbook.models.spans import OpenItem
from vulog.network.models import Line


class Claim(models.Model):
    """Somebody holds some track for a time: a run, or an open item for as long as it is open."""

    ANNOUNCED, GRANT, MOVING, STANDING, FAILED = (
        "announced",
        "grant",
        "moving",
        "standing",
        "failed",
    )

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    kind = models.SlugField(db_index=False)
    run = models.ForeignKey(Run, models.CASCADE, null=True, related_name="claims")
    item = models.ForeignKey(OpenItem, models.CASCADE, null=True, related_name="claims")
    # Null only in a claim that is being asked for.
    entry = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+", db_index=False)
    spots = models.JSONField(help_text="See vulog.network.tracks.")
    starts_at = models.DateTimeField()

    # A run's
    way = models.JSONField(default=list, help_text="The places still ahead, in running order.")
    wrong_track = models.BooleanField(default=False)
    entered = models.BooleanField(default=False, help_text="The train is known to be on it.")
    lapses_at = models.DateTimeField(default=NEVER)

    # An item's
    keeps = models.BooleanField(default=False, help_text="No run's claim on its spots lapses.")

    class Meta:
        indexes = [models.Index(fields=["line", "kind", "lapses_at"], name="claim_lapse")]

    def __str__(self) -> str:
        return f"{self.kind}: {', '.join(self.way or self.spots)}"


class Hold(models.Model):
    """A train may not go on while the item is open."""

    item = models.ForeignKey(OpenItem, models.CASCADE, related_name="holds")
    kind = models.SlugField(db_index=False)
    train = models.CharField(max_length=12)

    def __str__(self) -> str:
        return f"{self.kind}: {self.train}"


class Notice(models.Model):
    """Crews that pass these spots must be told of the item. `Run.told` says which have been."""

    item = models.ForeignKey(OpenItem, models.CASCADE, related_name="notices")
    kind = models.SlugField(db_index=False)
    spots = models.JSONField()
    starts_at = models.DateTimeField()
    key = models.CharField(max_length=200, help_text="It changes when the item's facts do.")

    def __str__(self) -> str:
        return self.key

    @property
    def subject(self) -> str:
        """Its item as "kind:reference", which stays the same through corrections."""
        return self.subject_of(self.key)

    @staticmethod
    def subject_of(key: str) -> str:
        return key.rpartition("@")[0]
