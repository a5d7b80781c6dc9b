"""What is owed and what went wrong. Links go to an entry's first version unless named otherwise."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from vulog.ledger.models import Record
from vulog.network.models import Line, Post


class Expectation(models.Model):
    """An entry that a post should write by a deadline. A met counter-entry is a pair."""

    class Kind(models.TextChoices):
        COUNTER_ENTRY = "counter-entry"
        FOLLOW_UP = "follow-up"

    class Status(models.TextChoices):
        OWED = "owed"
        EXCUSED = "excused"  # Nobody on duty, or still on paper. A late shift entry may undo it.
        WAIVED = "waived"  # An inspector closed its finding.
        MET = "met"
        DROPPED = "dropped"  # Its cause was voided or corrected away.

    kind = models.CharField(max_length=20, choices=Kind.choices)
    status = models.CharField(max_length=10, choices=Status.choices)
    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    post = models.ForeignKey(Post, models.PROTECT, related_name="+", db_index=False)
    duty = models.SlugField(db_index=False)
    source = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+")
    cause = models.ForeignKey(
        Record,
        models.PROTECT,
        null=True,
        related_name="+",
        db_index=False,
        help_text="The source in its newest version.",
    )
    partner = models.ForeignKey(Post, models.PROTECT, null=True, related_name="+", db_index=False)
    event_at = models.DateTimeField()
    due_at = models.DateTimeField()
    flagged = models.BooleanField(default=False, help_text="Its finding has been raised.")
    met_by = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+", db_index=False)
    met_at = models.DateTimeField(null=True)

    # What pairs a counter-entry, or the train that a follow-up is about.
    subject = models.CharField(max_length=24, blank=True)
    while_staffed = models.SlugField(blank=True, max_length=80, db_index=False)

    # Follow-ups
    rule = models.CharField(max_length=160, blank=True)
    label = models.JSONField(null=True)
    accepts = models.JSONField(default=list, help_text="The duties that meet it.")
    about = models.JSONField(default=dict, help_text="The values that they must state.")
    ends_with = models.CharField(max_length=120, blank=True, help_text="An open item's reference.")

    class Meta:
        indexes = [
            models.Index(
                fields=["due_at"], condition=Q(status="owed", flagged=False), name="expectation_due"
            ),
            models.Index(
                fields=["line", "kind", "duty"], condition=Q(status="owed"), name="expectation_owed"
            ),
            models.Index(fields=["subject", "event_at"], name="expectation_pairing"),
            models.Index(fields=["while_staffed", "event_at"], name="expectation_staffing"),
            models.Index(fields=["post", "event_at"], name="expectation_post_time"),
            models.Index(
                fields=["met_by"], condition=Q(met_by__isnull=False), name="expectation_met_by"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.post_id} owes {self.duty} by {self.due_at:%Y-%m-%d %H:%M}Z"


class Finding(models.Model):
    """An index of the post's finding book, where its raising and its closing are records."""

    class Kind(models.TextChoices):
        MISSING_COUNTER_ENTRY = "missing-counter-entry", _("Hiányzó ellenbejegyzés")
        OVERDUE = "overdue", _("Lejárt határidő")
        MISMATCH = "mismatch", _("Eltérő bejegyzések")
        RULE_BREACH = "rule-breach", _("Szabálysértés")

    kind = models.CharField(max_length=30, choices=Kind.choices)
    post = models.ForeignKey(Post, models.PROTECT, related_name="findings", db_index=False)
    partner = models.ForeignKey(Post, models.PROTECT, null=True, related_name="+", db_index=False)
    duty = models.SlugField(db_index=False)
    text = models.TextField()
    source = models.ForeignKey(Record, models.PROTECT, null=True, related_name="findings")
    expectation = models.ForeignKey(Expectation, models.PROTECT, null=True, related_name="findings")
    raised_by = models.OneToOneField(Record, models.PROTECT, related_name="+")
    raised_at = models.DateTimeField()
    closed_by = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+")
    closed_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["post", "raised_at"], name="finding_post_time"),
            models.Index(fields=["post"], condition=Q(closed_at=None), name="finding_open"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["expectation", "post", "kind"],
                condition=Q(closed_at=None),
                name="one_open_finding_a_cause",
            )
        ]

    def __str__(self) -> str:
        return self.text

    @property
    def is_open(self) -> bool:
        return self.closed_at is None


class Heartbeat(models.Model):
    """One row: when the sweep last ran, so that desks can tell that the worker is silent."""

    swept_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.swept_at.isoformat()
