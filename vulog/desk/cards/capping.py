"""Lists that stay short however much has piled up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from django.db.models import QuerySet

from vulog.database.prepared import Row, prepared

LIMIT = 25
Owner = TypeVar("Owner")


@dataclass(frozen=True)
class Capped(Generic[Row]):
    rows: list[Row]
    left_out: int

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


def capped(rows: QuerySet[Row], limit: int) -> Capped[Row]:
    return _cut(list(rows[: limit + 1]), limit, rows.count)


class ShortList(Generic[Owner, Row]):
    """`capped` and `prepared` in one, for the lists of a post or a line that a desk shows."""

    def __init__(self, queryset: Callable[[Owner], QuerySet[Row]]) -> None:
        def beginning(owner: Owner) -> QuerySet[Row]:
            return queryset(owner)[: LIMIT + 1]

        self._queryset, self._beginning = queryset, prepared(beginning)

    def __call__(self, owner: Owner, *, if_any: bool) -> Capped[Row]:
        """`if_any` is false where the list is known to be empty."""
        first = self._beginning(owner) if if_any else []
        return _cut(first, LIMIT, lambda: self._queryset(owner).count())


def _cut(first: list[Row], limit: int, count: Callable[[], int]) -> Capped[Row]:
    """`first` has one row too many if the list overflows, and only then is it counted."""
    return Capped(first[:limit], count() - limit if len(first) > limit else 0)
