"""Lists that stay short however much has piled up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic

from django.db.models import QuerySet

from vulog.database.prepared import Arguments, Row, prepared

LIMIT = 25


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


def short_list(
    queryset: Callable[[*Arguments], QuerySet[Row]],
) -> Callable[[*Arguments], Capped[Row]]:
    """`capped` and `prepared` in one, for the lists that every redraw reads."""

    @prepared
    def beginning(*arguments: *Arguments) -> QuerySet[Row]:
        return queryset(*arguments)[: LIMIT + 1]

    def read(*arguments: *Arguments) -> Capped[Row]:
        return _cut(beginning(*arguments), LIMIT, lambda: queryset(*arguments).count())

    return read


def _cut(first: list[Row], limit: int, count: Callable[[], int]) -> Capped[Row]:
    """`first` has one row too many if the list overflows, and only then is it counted."""
    return Capped(first[:limit], count() - limit if len(first) > limit else 0)
