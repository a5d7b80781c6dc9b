"""The shifts, items and custody that are open on a line, now or at an earlier moment."""

from collections.abc import Iterable
from datetime import datetime
from functools import cached_property
from typing import TypeVar

from django.db.models import Q, QuerySet, prefetch_related_objects

from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Shift, Span

# A minute, and within it the key of the entry's first version: see `Record.position`.
Position = tuple[datetime, int]
# After all that has been written about that minute.
LAST = 2**62
OneSpan = TypeVar("OneSpan", bound=Span)


class OpenSpans:
    """With `at`, things as they stood just before then. With `without`, as if it were unwritten."""

    def __init__(
        self, line: str, *, at: Position | None = None, without: Record | None = None
    ) -> None:
        self.line, self.at, self.without = line, at, without

    def knows(self, record: Record) -> bool:
        """Whether the entry is part of this state."""
        return record.origin_ref != self._left_out and (not self.at or record.position < self.at)

    def is_closed_since(self, span: Span) -> bool:
        """It is open in this state, but another entry has closed it later."""
        return span.closed_ref not in ("", self._left_out)

    def items(self, *kinds: str) -> list[OpenItem]:
        """Open items of these kinds, or of all kinds, the oldest first."""
        items = [item for item in self._items if not kinds or item.kind in kinds]
        # Only now: most guards find none of their kind, and a join would slow every save.
        prefetch_related_objects(items, "opened_by")
        return items

    @cached_property
    def custody(self) -> dict[str, Custody]:
        """By asset."""
        rows = Custody.objects.select_related("opened_by", "asset").order_by("-pk")
        return {row.asset_id: row for row in self._open(rows)}

    def last_return(self, asset: str) -> Record | None:
        """The entry that last took it back."""
        ended = Custody.objects.filter(asset=asset, closed_at__isnull=False)
        if self.at:
            ended = ended.filter(closed_at__lte=self.at[0])
        latest = ended.select_related("closed_by").order_by("-closed_at", "-pk")[:5]
        returns = (row.closed_by for row in latest if row.closed_by)
        return next(filter(self.knows, returns), None)

    @cached_property
    def shifts(self) -> dict[str, Shift]:
        """By post."""
        past = self._open(Shift.objects.select_related("person")) if self.at else None
        return {
            shift.post_id: shift for shift in (_open_shifts(self.line) if past is None else past)
        }

    @cached_property
    def _items(self) -> list[OpenItem]:
        past = self._open(OpenItem.objects.all()) if self.at or self.without else None
        items = _open_items(self.line) if past is None else past
        return sorted(items, key=lambda item: (item.opened_at, item.ref, item.kind))

    @property
    def _left_out(self) -> str:
        return self.without.origin_ref if self.without else ""

    def _open(self, rows: QuerySet[OneSpan]) -> Iterable[OneSpan]:
        still_open = Q(closed_at=None)
        if self.without and self.without.entry.effects:
            undone = self.without.entry.effects
            refs = [one.ref for one in undone.closes] + [one.ref for one in undone.returns]
            still_open |= Q(ref__in=refs, closed_ref=self._left_out)
        if self.at is None:
            return [
                row for row in rows.filter(still_open, line=self.line) if row.ref != self._left_out
            ]
        rows = rows.filter(line=self.line).select_related("opened_by", "closed_by")
        return [
            row
            for row in {*rows.filter(still_open), *rows.filter(closed_at__gte=self.at[0])}
            if self.knows(row.opened_by) and not (row.closed_by and self.knows(row.closed_by))
        ]


@prepared
def _open_shifts(line: str) -> QuerySet[Shift]:
    return Shift.objects.filter(line=line, closed_at=None).select_related("person")


@prepared
def _open_items(line: str) -> QuerySet[OpenItem]:
    return OpenItem.objects.filter(line=line, closed_at=None)
