"""For the few reads that every save or poll makes: the ORM costs more than running them."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.db import connection
from django.db.models.expressions import RawSQL


def fetch(sql: str, *parameters: str | int | datetime) -> list[tuple[Any, ...]]:
    adapt = connection.ops.adapt_datetimefield_value
    with connection.cursor() as cursor:
        cursor.execute(sql, [adapt(p) if isinstance(p, datetime) else p for p in parameters])
        return list(cursor.fetchall())


def among(keys: Sequence[str] | Sequence[int]) -> RawSQL:
    """For `__in` on a foreign key, where the ORM would prepare each key by itself."""
    return RawSQL(", ".join(["%s"] * len(keys)) or "NULL", keys)
