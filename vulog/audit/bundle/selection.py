"""Which records of one book go into a bundle. Every read is short and takes no lock."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from django.db import connection
from django.db.models import Min

from cab.contents import Kind
from orders.contents import Sequel, Withdrawn
from orders.models import Order
from vulog.audit.results.remarks import CANCELLED
from vulog.audit.scope import Scope
from vulog.ledger.models import Book, BookKind, Record
from vulog.ledger.models.records import RecordQuerySet
from vulog.watch.models import Finding

BATCH = 900
# Among an order's sequels, a `void` would read as if the order itself were struck.
DELIVERY_VOIDED = "delivery-voided"
Stored = tuple[int, str, str]
Sequels = dict[int, list[tuple[int, str]]]


@dataclass
class Selection:
    """The book as far as `length`; whatever is written during the export stays out of it."""

    book: Book
    length: int
    head: str
    scope: Scope
    # The chain runs unbroken from before the period to the head, so that nothing can be hidden.
    proven: bool

    @cached_property
    def sequels(self) -> Sequels:
        """The numbers and kinds of the later records that amend, close or deliver a record."""
        amending = self._records.filter(amends__isnull=False)
        closed = Finding.objects.filter(
            post=self.book.post_id or "",
            closed_by__book=self.book,
            closed_by__number__lte=self.length,
        )
        pairs = [
            *amending.values_list("amends__number", "number", "kind"),
            *closed.values_list("raised_by__number", "closed_by__number", "closed_by__kind"),
            *self._order_events(),
        ]
        sequels: Sequels = {}
        for earlier, later, kind in sorted(pairs):
            sequels.setdefault(earlier, []).append((later, kind))
        return sequels

    @cached_property
    def chosen(self) -> bytearray:
        """1 at the number of each record that was asked for, or that follows up such a one."""
        if not self.length:
            return bytearray(1)
        condition = self.scope.condition()
        chosen = bytearray(b"\0" if condition else b"\1") * (self.length + 1)
        chosen[0] = 0
        if condition:
            for number in self._records.filter(condition).values_list("number", flat=True):
                chosen[number] = 1
            for earlier, sequels in self.sequels.items():
                for later, _kind in sequels:
                    chosen[later] |= chosen[earlier]
            # The delivery of a chosen order may cite a receipt from after the period.
            for receipt in self._receipts():
                chosen[receipt.number] |= chosen[Sequel.of(receipt).issue_number]
        return chosen

    @cached_property
    def count(self) -> int:
        return self.chosen.count(1)

    @cached_property
    def first(self) -> int:
        """Where the proof begins: at the last record that was written before the period.

        No event is later than its recording, so nothing before that one can lie in the period.
        """
        if self.scope.start is None or not self.length:
            return 1
        since = self._records.filter(occurred_at__gte=self.scope.start)
        lowest = since.aggregate(lowest=Min("number"))["lowest"] or self.length + 1
        before = self._records.filter(number__lt=lowest, recorded_at__lt=self.scope.start)
        return before.order_by("-number").values_list("number", flat=True).first() or 1

    @property
    def size(self) -> int:
        """How many records have to be read."""
        return self.length - self.first + 1 if self.proven else self.count

    def batches(self) -> Iterator[list[Stored]]:
        """Numbers, hashes and canonical texts."""
        if self.proven:
            for low in range(self.first, self.length + 1, BATCH):
                yield self._read("BETWEEN %s AND %s", [low, min(low + BATCH - 1, self.length)])
            return
        numbers = [number for number, wanted in enumerate(self.chosen) if wanted]
        for at in range(0, len(numbers), BATCH):
            batch = numbers[at : at + BATCH]
            yield self._read(f"IN ({', '.join(['%s'] * len(batch))})", batch)

    @property
    def _records(self) -> RecordQuerySet:
        return Record.objects.filter(book=self.book, number__lte=self.length)

    def _receipts(self) -> Iterator[Record]:
        if self.book.kind == BookKind.ORDER:
            yield from self._records.filter(kind=Kind.RECEIPT).iterator()

    def _order_events(self) -> Iterator[tuple[int, int, str]]:
        if self.book.kind != BookKind.ORDER:
            return
        events = self._records.filter(kind__in=[Order.DELIVERY, Order.WITHDRAWAL, Record.VOID])
        withdrawn = set()
        for event in events.order_by("number").iterator():
            order = Sequel.of(event).issue_number
            if event.kind == Order.WITHDRAWAL:
                withdrawn.add(order)
            # The last sequel gives an order's state, and a withdrawn one stays withdrawn.
            if event.kind == Order.WITHDRAWAL and not Withdrawn.of(event).by:
                yield order, event.number, CANCELLED
            elif event.kind != Record.VOID:
                yield order, event.number, event.kind
            elif order not in withdrawn:
                yield order, event.number, DELIVERY_VOIDED

    def _read(self, test: str, numbers: list[int]) -> list[Stored]:
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT number, hash, canonical FROM ledger_record "
                f"WHERE book_id = %s AND number {test} ORDER BY number",
                [self.book.id, *numbers],
            )
            return list(cursor.fetchall())
