import hashlib
import json
from functools import cached_property, lru_cache

from django.db import models

from orders.catalog.particulars import OF_AN_EMAIL, PARTICULARS
from orders.catalog.schema import TemplateSpec
from orders.contents import Issued
from vulog.ledger.entry import File
from vulog.ledger.models import Record
from vulog.network.models import Line, Person, Post
from vulog.rulebook.loader import field_from
from vulog.rulebook.models import DutyField
from vulog.rulebook.words import localized


class OrderTemplate(models.Model):
    """One version of a template. Its key holds the hash of its source, which never changes."""

    id = models.CharField(primary_key=True, max_length=140, help_text="rulebook/slug@version")
    slug = models.SlugField()
    rulebook = models.SlugField(db_index=False)
    line = models.ForeignKey(Line, models.PROTECT, related_name="+")
    source = models.TextField(help_text="JSON as text: jsonb would reorder the fields.")
    current = models.BooleanField(default=False)
    loaded_at = models.DateTimeField()

    def __str__(self) -> str:
        return localized(self.spec.title)

    @property
    def section(self) -> str:
        return localized(self.spec.section)

    @cached_property
    def spec(self) -> TemplateSpec:
        return TemplateSpec.model_validate_json(self.source)

    @cached_property
    def fields(self) -> dict[str, DutyField]:
        """The template's own, then the particulars of every order."""
        particulars = OF_AN_EMAIL if self.spec.email else PARTICULARS
        specs = self.spec.fields | {name: PARTICULARS[name] for name in particulars}
        return {name: field_from(name, spec) for name, spec in specs.items()}


@lru_cache(maxsize=1024)
def template_version(key: str) -> OrderTemplate:
    """A template as an issued order had it. Threads share it: read it, never change it."""
    return OrderTemplate.objects.get(id=key)


class Draft(models.Model):
    """Work in progress, as typed. It is in no book, and goes when its order is issued."""

    id = models.UUIDField(primary_key=True)
    post = models.ForeignKey(Post, models.PROTECT, related_name="+")
    author = models.ForeignKey(Person, models.PROTECT, related_name="+", db_index=False)
    request = models.JSONField(help_text="An OrderRequest.")
    saved_at = models.DateTimeField()
    passed_by = models.ForeignKey(
        Post,
        models.PROTECT,
        null=True,
        related_name="+",
        db_index=False,
        help_text="The post that wrote it and asks for it to be issued.",
    )

    def __str__(self) -> str:
        return f"{self.post_id}: {self.request['template']}"


class Order(models.Model):
    """Finds an issue record by number, code or draft. Triggers refuse to change or delete it.

    What has become of the order since is in the records alone: see `orders.history`.
    """

    ISSUE, DELIVERY, WITHDRAWAL, PRINT = (
        "order",
        "order-delivery",
        "order-withdrawal",
        "order-print",
    )

    record = models.OneToOneField(Record, models.PROTECT, primary_key=True, related_name="+")
    post = models.ForeignKey(Post, models.PROTECT, related_name="+", db_index=False)
    year = models.PositiveSmallIntegerField()
    number = models.PositiveIntegerField(null=True, help_text="An e-mail has none.")
    code = models.CharField(max_length=11, unique=True)
    draft = models.UUIDField(null=True, unique=True)
    live_until = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["post", "year", "number"], name="one_order_a_number")
        ]
        indexes = [models.Index(fields=["post", "live_until"], name="order_live_at_post")]

    def __str__(self) -> str:
        return self.label

    @cached_property
    def issued(self) -> Issued:
        return Issued.of(self.record)

    @property
    def template(self) -> OrderTemplate:
        return template_version(self.issued.template)

    @property
    def label(self) -> str:
        """How people cite it: "12/2026", or an e-mail's subject."""
        return self.issued.label

    @property
    def trains(self) -> list[str]:
        return self.record.trains

    @property
    def text(self) -> str:
        return "\n".join(f"{n}. {item.text}" for n, item in enumerate(self.issued.items, 1))

    @property
    def text_hash(self) -> str:
        """Stands for what the crew reads, so that a receipt is for this text and no other."""
        shown = json.dumps([self.label, self.trains, self.text], ensure_ascii=False)
        return hashlib.sha256(shown.encode()).hexdigest()

    @property
    def file(self) -> File:
        """The PDF or the e-mail."""
        return self.issued.files[0]
