"""The live state of one line, read once and only as far as it is asked for."""

from datetime import timedelta
from functools import cached_property

from django.db.models import Q, QuerySet, prefetch_related_objects

from vulog import clock
from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Shift, Train
from vulog.logbook.state.trains import numbers_in, retrace, stored_train

EXPECTED_SHOWN_FOR = timedelta(hours=2)


class LineState:
    """With `without`, the state as if that entry had not been written: what its guards saw."""

    def __init__(self, line: str, *, without: Record | None = None) -> None:
        self.line, self.without = line, without
        self._trains: dict[str, Train | None] = {}

    def items(self, *kinds: str) -> list[OpenItem]:
        """Open items of these kinds, or of all kinds, the oldest first."""
        items = [item for item in self._items if not kinds or item.kind in kinds]
        # Only now: most guards find none of their kind, and a join would slow every save.
        prefetch_related_objects(items, "opened_by")
        return items

    @cached_property
    def custody(self) -> dict[str, Custody]:
        """By asset."""
        rows = Custody.objects.filter(self._open("returns"), line=self.line)
        held = rows.select_related("opened_by", "asset").order_by("-pk")
        return {row.asset_id: row for row in held if row.ref != self._left_out}

    @cached_property
    def shifts(self) -> dict[str, Shift]:
        """By post."""
        return {shift.post_id: shift for shift in _open_shifts(self.line)}

    def train(self, number: str) -> Train | None:
        if number not in self._trains:
            if number in self._affected:
                self._trains[number] = retrace(self.line, number, without=self.without)
            else:
                self._trains[number] = stored_train(self.line, number)
        return self._trains[number]

    @cached_property
    def trains_on_line(self) -> list[Train]:
        """Those that are moving or standing."""
        on_line = [Train.Status.MOVING, Train.Status.STANDING]
        rows = Train.objects.filter(line=self.line, status__in=on_line).select_related("moved_by")
        trains = [train for train in rows if train.number not in self._affected]
        trains += [t for n in self._affected if (t := self.train(n)) and t.is_on_line]
        return sorted(trains, key=lambda train: train.number)

    @cached_property
    def trains_expected(self) -> list[Train]:
        """Those lately spoken of that have not started, the latest first."""
        since = clock.now() - EXPECTED_SHOWN_FOR
        rows = Train.objects.filter(
            line=self.line, status=Train.Status.EXPECTED, changed_at__gte=since
        )
        return list(rows.order_by("-changed_at")[:30])

    @cached_property
    def _items(self) -> list[OpenItem]:
        rows = OpenItem.objects.filter(self._open("closes"), line=self.line)
        items = sorted(rows, key=lambda i: (i.opened_at, i.ref, i.kind))
        return [item for item in items if item.ref != self._left_out]

    @property
    def _left_out(self) -> str:
        return self.without.origin_ref if self.without else ""

    @cached_property
    def _affected(self) -> set[str]:
        return numbers_in(self.without) if self.without else set()

    def _open(self, effect: str) -> Q:
        closed = self.without.content.get("effects", {}).get(effect) if self.without else None
        if not closed:
            return Q(closed_at=None)
        return Q(closed_at=None) | Q(ref__in=[c["ref"] for c in closed], closed_ref=self._left_out)


@prepared
def _open_shifts(line: str) -> QuerySet[Shift]:
    return Shift.objects.filter(line=line, closed_at=None).select_related("person")
