"""Who may reach a run's page, and what waits there. What happened is in the order book.

Nothing here points at a run, whose row is made anew by corrections, and nothing holds a secret.
"""

from datetime import datetime, timedelta
from functools import cached_property

from django.conf import settings
from django.db import models

from cab.contents import Sent
from orders.models import Order
from vulog.ledger.models import Record
from vulog.network.models import Post


class Switch(models.Model):
    """A post that has a row may deliver to the cab."""

    post = models.OneToOneField(Post, models.PROTECT, primary_key=True, related_name="+")

    def __str__(self) -> str:
        return self.post_id


class Access(models.Model):
    """One crew's way to the page of the journey that `order` was written for."""

    order = models.ForeignKey(Order, models.PROTECT, related_name="+")
    opened = models.OneToOneField(Record, models.PROTECT, related_name="+")
    revoked = models.OneToOneField(Record, models.PROTECT, null=True, related_name="+")
    seed = models.CharField(max_length=32, help_text="With the secret key it gives the code.")
    digest = models.CharField(max_length=64, unique=True, help_text="Of the code, keyed.")

    def __str__(self) -> str:
        return self.opened.ref

    @property
    def expires_at(self) -> datetime:
        """Whatever the books know of the run, it never reaches tomorrow's crew."""
        return self.opened.recorded_at + timedelta(hours=settings.CAB_ACCESS_HOURS)


class Phone(models.Model):
    """A browser that has come with a code, or with the QR code of an order."""

    class State(models.TextChoices):
        WAITING = "waiting"
        ADMITTED = "admitted"
        DISMISSED = "dismissed"

    class Cause(models.TextChoices):
        """Why it has to wait for the dispatcher."""

        PAPER = "paper"
        SECOND = "second"
        MISMATCHES = "mismatches"

    digest = models.CharField(max_length=64, db_index=True, help_text="Of its own secret.")
    # The order that it came by. The desk of that order's post decides on it.
    order = models.ForeignKey(Order, models.PROTECT, related_name="+")
    access = models.ForeignKey(Access, models.PROTECT, null=True, related_name="phones")
    state = models.CharField(max_length=10, choices=State.choices)
    cause = models.CharField(max_length=10, choices=Cause.choices, blank=True)
    mark = models.CharField(max_length=4, help_text="It tells waiting phones apart.")
    came_at = models.DateTimeField(db_index=True)
    identified = models.BooleanField(default=False, help_text="It has stated train and place.")
    mismatches = models.PositiveSmallIntegerField(default=0, help_text="In a row.")
    mismatch = models.ForeignKey(
        Record, models.PROTECT, null=True, related_name="+", db_index=False
    )

    def __str__(self) -> str:
        return self.mark


class Sending(models.Model):
    """An order, or an entry to countersign, that was put on a crew's page."""

    access = models.ForeignKey(Access, models.PROTECT, related_name="sendings")
    # For a countersignature: the order from whose page it was asked.
    order = models.ForeignKey(Order, models.PROTECT, related_name="+")
    record = models.OneToOneField(Record, models.PROTECT, related_name="+")
    due_at = models.DateTimeField(db_index=True)
    overdue = models.BooleanField(default=False, help_text="The desk has been told so.")
    recalled = models.BooleanField(default=False)
    phone = models.ForeignKey(Phone, models.PROTECT, null=True, related_name="+", db_index=False)
    opened = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+", db_index=False)
    receipt = models.OneToOneField(Record, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return self.record.ref

    @cached_property
    def sent(self) -> Sent:
        return Sent.of(self.record)


class Miss(models.Model):
    """A wrong code, kept only for as long as it counts."""

    network = models.CharField(max_length=50)
    at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.network
