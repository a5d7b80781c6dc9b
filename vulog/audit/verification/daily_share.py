"""Which records the daily verification reads: all that is new, and a share of the old ones."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from django.conf import settings

from vulog.audit.models import DailyAudit
from vulog.ledger.models import Book, Checkpoint, Record

BLOCK = 1000
# Books of so few records in all take seconds, so they are read whole every day.
READ_WHOLE_UP_TO = 20_000

# The first and the last number. No last number means up to the book's end.
Stretch = tuple[int, int | None]
WHOLE: list[Stretch] = [(1, None)]


@dataclass(frozen=True)
class Share:
    """The blocks of a book take turns, each on one day of the period."""

    turns: frozenset[int]
    # An alarm lasts until the whole book passes.
    suspect: frozenset[str] = frozenset()

    @classmethod
    def everything(cls) -> Self:
        return cls(frozenset(range(settings.VERIFY_ALL_DAYS)))

    @classmethod
    def due_on(cls, day: date) -> Self:
        """With the turns of the days on which no verification ran."""
        before = DailyAudit.objects.filter(day__lt=day, finished_at__isnull=False).order_by("day")
        last, newest = before.last(), Record.objects.order_by("pk").values_list("pk").last()
        if last is None or newest is None or newest[0] <= READ_WHOLE_UP_TO:
            return cls.everything()
        period = settings.VERIFY_ALL_DAYS
        days = (day - timedelta(days=n) for n in range(min((day - last.day).days, period)))
        return cls(frozenset(one.toordinal() % period for one in days), frozenset(last.faults))

    def of(self, book: Book) -> list[Stretch]:
        if len(self.turns) == settings.VERIFY_ALL_DAYS or book.id in self.suspect:
            return WHOLE
        # Only a book that has passed gets a daily checkpoint.
        passed = book.checkpoints.filter(occasion=Checkpoint.Occasion.DAILY).order_by("pk").last()
        return [*self._old_blocks(book, passed.length), (passed.length, None)] if passed else WHOLE

    def _old_blocks(self, book: Book, length: int) -> Iterator[Stretch]:
        # So that the first blocks of all books do not fall on one day.
        offset = sum(book.id.encode())
        for block, first in enumerate(range(1, length, BLOCK)):
            if (block + offset) % settings.VERIFY_ALL_DAYS in self.turns:
                # With the next block's first record, which must follow this block's last.
                yield first, min(first + BLOCK, length)
