"""Faults and alarms. All but `AlarmSteps` is live state, which `faults.state` makes from records.

When one began and ended is in its `OpenItem`, where the guards and the handover read it too.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django.db import models

from faults import duties
from faults.alarm_duties import alarm_kind
from faults.steps.schema import StepSpec, StepsSpec, WaySpec
from vulog import clock
from vulog.ledger.entry import Role
from vulog.ledger.models import Book, Record
from vulog.logbook.models import OpenItem
from vulog.network.atlas import Atlas
from vulog.network.models import Line, Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.terms import is_odd
from vulog.rulebook.words import localized


class Incident(models.Model):
    """`ref` names the first version of the entry that reported it, `report` is the latest."""

    ref = models.CharField(primary_key=True, max_length=120)
    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    post = models.ForeignKey(Post, models.PROTECT, related_name="+", db_index=False)
    report = models.ForeignKey(Record, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.report.text


class Fault(Incident):
    """One fault, however many books have it."""

    asset = models.SlugField(blank=True, db_index=False)
    withdrawn = models.BooleanField(
        default=False,
        help_text="Its report was voided, or corrected into a counter-entry. It has no item.",
    )

    @cached_property
    def item(self) -> OpenItem:
        return OpenItem.objects.get(ref=self.ref, kind=duties.FAULT)

    @cached_property
    def reader(self) -> Post:
        """Whose `number` it goes by. The selectors set the post that asked."""
        return self.post

    @cached_property
    def linked_records(self) -> list[Record]:
        return list(records_about([self.ref]))

    @property
    def lines(self) -> list[Record]:
        """Every version of every entry about it, in its parties' books; each has `struck`."""
        parties = (self.post_id, *self.report.entry.partners)
        return [record for record in self.linked_records if record.post_id in parties]

    @property
    def numbers(self) -> dict[str, str]:
        """Its number in each book that has it, by the post's name."""
        reports = [record for record in self.lines if record.duty == duties.FAULT]
        return {str(report.post): str(report.fault_link.number) for report in reports}

    @property
    def number(self) -> str:
        """In the reader's book; if it is not there, the first book's post and number."""
        own = next(record for record in self.linked_records if record.pk == self.report_id)
        return self.numbers.get(self.reader.name, f"{own.post} {own.fault_link.number}")

    @property
    def name(self) -> str:
        return equipment_in(self.report.values, catalog_of(self.reader.line).atlas)

    @property
    def is_open(self) -> bool:
        return not self.withdrawn and self.item.closed_at is None

    @property
    def duration(self) -> timedelta:
        """Its age, or once it is restored the time that the repair took."""
        return (self.item.closed_at or clock.now()) - self.item.opened_at

    @property
    def kind(self) -> str:
        return label_of(self.report, "kind")

    @property
    def effect(self) -> str:
        return label_of(self.report, "effect")

    @property
    def repair_by(self) -> datetime | None:
        """The latest estimate."""
        estimates = [one for one in standing_among(self.lines) if "repair_by" in one.values]
        latest = max(estimates, key=lambda record: record.position, default=None)
        return datetime.fromisoformat(latest.values["repair_by"]) if latest else None

    @property
    def version(self) -> str:
        """Changes with every record that says something new. Actions take it as `seen`."""
        return [record for record in self.lines if record.entry.role != Role.COUNTER][-1].ref


class FaultNumber(models.Model):
    """The number that a book gave a fault: "7/2026" is its seventh of that year."""

    report = models.OneToOneField(
        Record, models.PROTECT, primary_key=True, related_name="+", help_text="The first version."
    )
    book = models.ForeignKey(Book, models.PROTECT, related_name="+", db_index=False)
    year = models.PositiveSmallIntegerField()
    serial = models.PositiveIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["book", "year", "serial"], name="one_fault_a_number")
        ]

    def __str__(self) -> str:
        return f"{self.serial}/{self.year}"


class FaultRecord(models.Model):
    """Links one record to its fault. A correction may move an entry to another fault."""

    record = models.OneToOneField(
        Record, models.PROTECT, primary_key=True, related_name="fault_link"
    )
    fault = models.ForeignKey(Fault, models.CASCADE, related_name="links")
    number = models.ForeignKey(
        FaultNumber, models.CASCADE, null=True, related_name="+", help_text="Only of a report."
    )

    def __str__(self) -> str:
        return f"{self.record.ref}: {self.fault_id}"


class AlarmSteps(models.Model):
    """One version of an `alarm-steps.yaml`. Its key holds the hash of its source."""

    id = models.CharField(primary_key=True, max_length=80, help_text="rulebook@version")
    rulebook = models.SlugField(db_index=False)
    source = models.TextField(help_text="JSON as text: jsonb would reorder the values.")
    current = models.BooleanField(default=False)
    loaded_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.id

    @classmethod
    def current_in(cls, rulebook: str) -> "AlarmSteps | None":
        return cls.objects.filter(rulebook=rulebook, current=True).first()

    @cached_property
    def spec(self) -> StepsSpec:
        return StepsSpec.model_validate_json(self.source)


@dataclass(frozen=True)
class Step:
    """How far one alarm has got with one of its steps."""

    spec: StepSpec
    # Those that suit the alarm, by their name, such as "stop-order-2"; the usual one first.
    ways: dict[str, WaySpec]
    lines: list[Record]
    # The item that its entry is about, if its duty has one.
    item: str
    done: bool
    repeatable: bool

    @property
    def is_long(self) -> bool:
        return any(len(way.ask) > 2 for way in self.ways.values())


class Alarm(Incident):
    """A hot-box alarm. `faults.alarms.alarm_at` reads its `lines` and `steps` from the books."""

    raised_with = models.ForeignKey(
        AlarmSteps,
        models.PROTECT,
        null=True,
        related_name="+",
        db_index=False,
        help_text="None if its record names no version, as in release 1.0.0.",
    )

    # Every version of the alarm's entry and of the entries about it; each has `struck`.
    lines: list[Record]
    steps: list[Step]

    @cached_property
    def item(self) -> OpenItem:
        return OpenItem.objects.get(ref=self.ref, kind=alarm_kind(self.report.written_as))

    @property
    def prescribed_steps(self) -> list[StepSpec]:
        version = self.raised_with or AlarmSteps.current_in(self.report.written_as.rulebook.slug)
        return version.spec.steps if version else []

    @property
    def is_open(self) -> bool:
        return self.item.closed_at is None

    @property
    def level(self) -> str:
        return label_of(self.report, "level")

    @property
    def odd(self) -> bool:
        return is_odd(self.report.values["train"])

    @property
    def said(self) -> Mapping[str, Any]:
        """The latest value logged under each field's name, for the next step to start from."""
        standing = [record for step in self.steps for record in step.lines]
        latest = sorted(standing, key=lambda record: record.pk)
        return {name: value for record in latest for name, value in record.values.items()}


def records_about(faults: Collection[str]) -> models.QuerySet[Record]:
    """In the order of writing, each with `struck` and its `fault_link`."""
    records = Record.objects.with_struck().filter(fault_link__fault__in=faults)
    return records.select_related("post", "fault_link__number").order_by("pk")


def standing_among(versions: Collection[Record]) -> list[Record]:
    amended = {record.amends_id for record in versions}
    return [one for one in versions if one.pk not in amended and one.kind != Record.VOID]


def label_of(record: Record, field: str) -> str:
    """A choice in the reader's language, as the record's own rulebook version had it."""
    if field not in record.values:
        return ""
    return localized(dict(record.written_as.fields[field].choices)[record.values[field]])


def equipment_in(values: Mapping[str, Any], atlas: Atlas) -> str:
    """The name of what failed: an asset's, or the one that was typed."""
    asset = atlas.assets.get(values.get("asset", ""))
    return asset.name if asset else str(values.get("equipment", ""))
