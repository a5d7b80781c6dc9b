"""Lists that stay short however much has piled up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic

from django.db.models import QuerySet

from vulog.prepared import Arguments, Row, prepared

LIMIT = 25


@dataclass(frozen=True)
class Capped(Generic[Row]):
    rows: list[Row]
    left_out: int

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def total(self) -> int:
        return len(self.rows) + self.left_out


def capped(rows: QuerySet[Row], limit: int) -> Capped[Row]:
    """It counts only when the list overflows."""
    first = list(rows[: limit + 1])
    return Capped(first[:limit], rows.count() - limit if len(first) > limit else 0)


def short_list(
    queryset: Callable[[*Arguments], QuerySet[Row]],
) -> Callable[[*Arguments], Capped[Row]]:
    """`capped` and `prepared` in one, for the lists that every redraw reads."""

    @prepared
    def beginning(*arguments: *Arguments) -> QuerySet[Row]:
        return queryset(*arguments)[: LIMIT + 1]

    def read(*arguments: *Arguments) -> Capped[Row]:
        first = beginning(*arguments)
        left_out = queryset(*arguments).count() - LIMIT if len(first) > LIMIT else 0
        return Capped(first[:LIMIT], left_out)

    return read
