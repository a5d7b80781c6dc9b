"""One journey of one train, and the entries that tell of it."""

from datetime import UTC, datetime
from functools import cached_property
from typing import TYPE_CHECKING

from django.apps import apps
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.network.models import Line

if TYPE_CHECKING:
    from vulog.logbook.models.claims import Claim

# In place of a null, so that one index finds all that has not lapsed.
NEVER = datetime(9000, 1, 1, tzinfo=UTC)


class Run(models.Model):
    """Its number may change, and may come round again in an hour. Its `ref` does neither.

    A correction makes the row anew, so nothing outside the live state may point at it.
    """

    class State(models.TextChoices):
        PLANNED = "planned", _("várható")
        ANNOUNCED = "announced", _("bejelentve")
        AUTHORISED = "authorised", _("engedélyt kapott")
        UNDER_WAY = "under-way", _("úton van")
        STANDING = "standing", _("áll")
        ENDED = "ended", _("leközlekedett")
        CANCELLED = "cancelled", pgettext_lazy("train", "elmarad")

    class Status(models.TextChoices):
        """The coarser reading that formulas and the API have."""

        EXPECTED = "expected"
        MOVING = "moving"
        STANDING = "standing"
        GONE = "gone"

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    ref = models.CharField(max_length=120, help_text="That of its first entry.")
    number = models.CharField(max_length=12)
    former_numbers = models.JSONField(default=list, help_text="Those it had on this run.")
    came_as = models.CharField(max_length=12, blank=True, help_text="The run that it goes on from.")
    state = models.CharField(max_length=10, choices=State.choices, default=State.PLANNED)
    cancelled = models.BooleanField(default=False, help_text="It may still be out on the line.")
    rescue = models.BooleanField(default=False)

    origin = models.SlugField(blank=True, db_index=False)
    place = models.SlugField(blank=True, db_index=False, help_text="Where it stands or last was.")
    destination = models.SlugField(blank=True, db_index=False)
    reported = models.BooleanField(default=False, help_text="It has been seen on the line.")
    secured = models.BooleanField(default=False)
    moved_at = models.DateTimeField(null=True)
    moved_by = models.ForeignKey(
        Record, models.PROTECT, null=True, related_name="+", db_index=False
    )
    permit = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+", db_index=False)

    checked_in_at = models.DateTimeField(null=True)
    phone = models.CharField(max_length=40, blank=True, help_text="The driver's.")
    ready_at = models.DateTimeField(null=True)
    used_ready_at = models.DateTimeField(null=True, help_text="That which its last permit used up.")
    granted_at = models.DateTimeField(null=True)
    grant = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+", db_index=False)
    announced_at = models.DateTimeField(null=True)
    expected_departure = models.DateTimeField(null=True)
    told = models.JSONField(default=list, help_text="The keys of the notices that its crew has.")

    began_at = models.DateTimeField()
    changed_at = models.DateTimeField()
    last = models.ForeignKey(Record, models.PROTECT, related_name="+", db_index=False)
    until = models.DateTimeField(help_text="When it ended, or lapses with no further news.")

    # Set by whoever reads it at a moment after `until`.
    has_lapsed = False

    class Meta:
        indexes = [
            models.Index(fields=["line", "number", "changed_at"], name="run_number"),
            models.Index(fields=["line", "until"], name="run_until"),
        ]

    def __str__(self) -> str:
        return self.number

    @cached_property
    def held(self) -> list["Claim"]:
        """Its claims, lapsed ones too. A run that is being worked out has unsaved ones."""
        return _claims_of(self) if self.pk else []

    @property
    def numbers(self) -> list[str]:
        return [self.number, *self.former_numbers]

    @property
    def is_over(self) -> bool:
        return self.has_lapsed or self.state in (self.State.ENDED, self.State.CANCELLED)

    @property
    def is_on_line(self) -> bool:
        return self.status in (self.Status.MOVING, self.Status.STANDING)

    @property
    def status(self) -> str:
        if self.is_over:
            return self.Status.GONE.value
        if self.state == self.State.UNDER_WAY:
            return self.Status.MOVING.value
        return (
            self.Status.STANDING if self.state == self.State.STANDING else self.Status.EXPECTED
        ).value


@prepared
def _claims_of(run: Run) -> models.QuerySet["Claim"]:
    claims: type[Claim] = apps.get_model("logbook", "Claim")
    return claims.objects.filter(run=run).order_by("pk")


class RunEntry(models.Model):
    """An entry in force that tells of a run under a number, at its place in that run's day."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    run = models.ForeignKey(Run, models.CASCADE, related_name="entries")
    number = models.CharField(max_length=12)
    record = models.ForeignKey(Record, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["line", "number", "at"], name="run_entry_number")]

    def __str__(self) -> str:
        return f"{self.number}: {self.record.ref}"

    @property
    def position(self) -> tuple[datetime, int]:
        return self.at, self.record.origin_key
