"""For the few reads that every save makes: building a queryset costs more than running them."""

from datetime import datetime
from typing import Any

from django.db import connection


def fetch(sql: str, *parameters: str | int | datetime) -> list[tuple[Any, ...]]:
    adapt = connection.ops.adapt_datetimefield_value
    with connection.cursor() as cursor:
        cursor.execute(sql, [adapt(p) if isinstance(p, datetime) else p for p in parameters])
        return list(cursor.fetchall())
