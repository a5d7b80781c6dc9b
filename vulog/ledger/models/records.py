from collections.abc import Iterable
from datetime import datetime
from functools import cached_property
from typing import Any, Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _

from vulog.ledger import canonical
from vulog.ledger.entry import Entry, Mark, entry_in, rulebook_of, values_in
from vulog.ledger.models.books import Book
from vulog.ledger.search import Says
from vulog.network.models import Person, Post
from vulog.rulebook.catalog import duty_version
from vulog.rulebook.models import Duty


class RecordQuerySet(models.QuerySet["Record"]):
    def with_struck(self) -> "RecordQuerySet":
        """Adds `struck`: a later record corrects or voids this one."""
        amendments = Record.objects.filter(amends=OuterRef("pk"))
        return self.annotate(struck=Exists(amendments))

    def standing(self) -> "RecordQuerySet":
        """The versions in force: neither struck through, nor themselves a void."""
        amendments = Record.objects.filter(amends=OuterRef("pk"))
        return self.filter(~Exists(amendments)).exclude(kind=Record.VOID)

    def without_copies(self) -> Self:
        return self.filter(~_has_mark(Mark.COPY))

    def marked(self, mark: Mark) -> Self:
        return self.filter(marks__mark=mark)

    def at_refs(self, refs: Iterable[str]) -> Self:
        """Whatever is not a well-formed reference matches nothing."""
        wanted = Q(pk__in=[])
        for ref in refs:
            book, _slash, number = ref.rpartition("/")
            if number.isascii() and number.isdigit() and len(number) < 12 and book.isprintable():
                wanted |= Q(book=book, number=int(number))
        return self.filter(wanted)


class Record(models.Model):
    """One numbered record of a book. Database triggers refuse to change or delete it.

    `canonical` is the record: the text that was hashed. The other columns repeat parts of it
    for queries, and verification checks that they still agree.
    """

    ENTRY, CORRECTION, VOID = "entry", "correction", "void"

    book = models.ForeignKey(Book, models.PROTECT, related_name="records", db_index=False)
    number = models.PositiveBigIntegerField()
    canonical = models.TextField()
    hash = models.CharField(max_length=64)

    post = models.ForeignKey(Post, models.PROTECT, null=True, related_name="+", db_index=False)
    kind = models.CharField(max_length=40)
    occurred_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    author = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+", db_index=False)
    text = models.TextField()
    duty = models.CharField(max_length=50, blank=True)
    train = models.CharField(max_length=12, blank=True)
    other_train = models.CharField(max_length=12, blank=True, help_text="Its other direction's.")
    assets = models.TextField(blank=True, help_text="Slugs, each between spaces.")
    folded = models.TextField(help_text="Text and author without case or accents, for search.")
    folded.register_lookup(Says, "says")
    amends = models.ForeignKey(
        "self", models.PROTECT, null=True, related_name="amendments", db_index=False
    )
    origin = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        related_name="+",
        db_index=False,
        help_text="The first version, if this record amends one.",
    )

    key = models.CharField(max_length=200, null=True, help_text="For retries.")  # noqa: DJ001
    request = models.CharField(max_length=16, blank=True, help_text="What the key was used for.")

    objects = RecordQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["book", "number"], name="one_record_a_number"),
            models.UniqueConstraint(
                fields=["amends"], condition=Q(amends__isnull=False), name="amended_once"
            ),
            models.UniqueConstraint(
                fields=["key"], condition=Q(key__isnull=False), name="one_record_a_key"
            ),
        ]
        indexes = [
            models.Index(fields=["book", "occurred_at"], name="record_book_time"),
            models.Index(fields=["train"], name="record_train"),
            models.Index(fields=["other_train"], name="record_other_train"),
            models.Index(
                fields=["origin"], condition=Q(origin__isnull=False), name="record_origin"
            ),
            models.Index(
                fields=["recorded_at"], condition=Q(origin__isnull=False), name="amendment_time"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.ref}: {self.text}"

    @cached_property
    def body(self) -> dict[str, Any]:
        body: dict[str, Any] = canonical.decode(self.canonical)
        return body

    @property
    def content(self) -> dict[str, Any]:
        """As stored. Code reads `entry`, or the type that its package has for the kind."""
        content: dict[str, Any] = self.body["content"]
        return content

    @cached_property
    def entry(self) -> Entry:
        return entry_in(self.body)

    @property
    def values(self) -> dict[str, Any]:
        return values_in(self.body)

    @property
    def trains(self) -> list[str]:
        return list(self.body["trains"])

    @property
    def position(self) -> tuple[datetime, int]:
        """Its place in time. Within one minute, the order of first writing decides."""
        return self.occurred_at, self.origin_key

    @property
    def is_copy(self) -> bool:
        """It repeats an entry of the post's other book."""
        return bool(self.entry.copy_of)

    @property
    def author_name(self) -> str:
        """As it was when the record was written."""
        return str(self.body["author"]["name"]) if self.body["author"] else ""

    @property
    def ref(self) -> str:
        """How records and programs name it: "szajol.traffic/12"."""
        return f"{self.book_id}/{self.number}"

    @property
    def in_words(self) -> str:
        """How a screen names it."""
        return _("%(book)s, %(number)d. sor") % {"book": self.book, "number": self.number}

    @property
    def origin_ref(self) -> str:
        """The reference of the first version, which stays the same through corrections."""
        return f"{self.book_id}/{self.body['origin']}" if self.origin_id else self.ref

    @property
    def origin_key(self) -> int:
        return self.origin_id or self.pk

    @property
    def written_as(self) -> Duty:
        """The duty, in the rulebook version that the entry was written with."""
        return duty_version(rulebook_of(self.body), self.duty)

    def latest(self) -> "Record":
        """The newest version of this entry, which may be its void."""
        return Record.objects.filter(origin=self.origin_key).order_by("-number").first() or self


class RecordMark(models.Model):
    """Like a column, it repeats a part of a record for queries. It is guarded and verified too."""

    record = models.ForeignKey(Record, models.PROTECT, related_name="marks", db_index=False)
    mark = models.CharField(max_length=20)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["record", "mark"], name="marked_once")]
        indexes = [models.Index(fields=["mark", "record"], name="records_by_mark")]

    def __str__(self) -> str:
        return f"{self.record_id}: {self.mark}"


def _has_mark(mark: Mark) -> Exists:
    return Exists(RecordMark.objects.filter(record=OuterRef("pk"), mark=mark))
