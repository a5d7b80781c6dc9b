"""Lists that stay short however much has piled up."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from django.db.models import Model, QuerySet

LIMIT = 25
Row = TypeVar("Row", bound=Model)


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


def capped(rows: QuerySet[Row], limit: int = LIMIT) -> Capped[Row]:
    """It counts only when the list overflows."""
    first = list(rows[: limit + 1])
    return Capped(first[:limit], rows.count() - limit if len(first) > limit else 0)
