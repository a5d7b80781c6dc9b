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
    # Keys first: most lists are empty, and the ORM takes long over a wide, sorted query.
    keys = list(rows.values_list("pk", flat=True)[: limit + 1])
    if not keys:
        return Capped([], 0)
    whole = rows.order_by().in_bulk(keys[:limit])
    first = [whole[key] for key in keys if key in whole]
    return Capped(first, rows.count() - limit if len(keys) > limit else 0)
