"""What one entry opens and another closes."""

from django.db import models
from django.db.models import Q

from vulog.ledger.models import Record
from vulog.network.models import Asset, Line, Person, Post


class Span(models.Model):
    """Something that one entry opens and another closes.

    `ref` and `closed_ref` name the first versions of those entries, `opened_by` and `closed_by`
    the versions in force.
    """

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    post = models.ForeignKey(Post, models.PROTECT, related_name="+", db_index=False)
    ref = models.CharField(max_length=120, db_index=True)
    opened_by = models.ForeignKey(Record, models.PROTECT, related_name="+", db_index=False)
    opened_at = models.DateTimeField()
    closed_ref = models.CharField(max_length=120, blank=True)
    closed_by = models.ForeignKey(
        Record, models.PROTECT, null=True, related_name="+", db_index=False
    )
    closed_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True


class Shift(Span):
    person = models.ForeignKey(Person, models.PROTECT, related_name="shifts")

    class Meta:
        indexes = [
            models.Index(fields=["post", "opened_at"], name="shift_post_time"),
            models.Index(fields=["line", "closed_at"], name="shift_end"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["post"], condition=Q(closed_at=None), name="one_person_a_post"
            )
        ]

    def __str__(self) -> str:
        return f"{self.post_id}: {self.person}"


class OpenItem(Span):
    """A permit, possession, restriction, clamp, working mode, fault or alarm.

    The rulebooks name the kinds. A row stays after it is closed.
    """

    kind = models.SlugField(db_index=False)
    values = models.JSONField()
    until = models.DateTimeField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["line"], condition=Q(closed_at=None), name="item_open"),
            models.Index(fields=["line", "kind", "opened_at"], name="item_history"),
            models.Index(fields=["line", "closed_at"], name="item_end"),
        ]
        constraints = [models.UniqueConstraint(fields=["ref", "kind"], name="one_item_a_kind")]

    def __str__(self) -> str:
        return self.opened_by.text


class Custody(Span):
    """Who holds a key, a scotch or a device."""

    asset = models.ForeignKey(Asset, models.PROTECT, related_name="+", db_index=False)
    holder = models.CharField(max_length=300)
    train = models.CharField(max_length=12, blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["line", "closed_at"], name="custody_end"),
            models.Index(fields=["asset", "closed_at"], name="custody_history"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["asset"], condition=Q(closed_at=None), name="one_holder_an_asset"
            )
        ]

    def __str__(self) -> str:
        return f"{self.asset}: {self.holder}"


class StateEdition(models.Model):
    """Which code made a line's live state."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="+")
    edition = models.CharField(max_length=80)

    def __str__(self) -> str:
        return f"{self.line_id}: {self.edition}"
