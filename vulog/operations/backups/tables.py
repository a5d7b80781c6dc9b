"""Any table as lines of JSON that mean the same on both engines: the columns, then the rows."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from typing import IO, Any
from uuid import UUID

from django.db import connection, models
from django.db.migrations.state import StateApps
from django.utils.duration import duration_iso_string

from vulog.operations.backups.archive import BackupError

Table = type[models.Model]
BATCH_BYTES = 4 * 2**20


def tables_in(schema: StateApps) -> dict[str, Table]:
    """By name, with the link tables. What triggers derive, such as a search index, is not here."""
    return {
        model._meta.db_table: model
        for model in schema.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
        # Exports and uploads can be made again.
        if model._meta.app_label != "storage"
    }


def dump_table(table: Table, out: IO[bytes]) -> int:
    """Returns the number of rows."""
    fields = _stored_fields(table)
    out.write(_line(list(fields)))
    holds_files = any(isinstance(field, models.BinaryField) for field in fields.values())
    rows = table._base_manager.order_by("pk").values_list(*(f.attname for f in fields.values()))
    count = 0
    for row in rows.iterator(chunk_size=4 if holds_files else 2000):
        out.write(_line(row))
        count += 1
    return count


def load_table(table: Table, lines: IO[bytes]) -> int:
    """Plain SQL, so that no default and no `auto_now` touches a value. Returns the row count."""
    fields, quote = _stored_fields(table), connection.ops.quote_name
    columns = json.loads(lines.readline())
    if sorted(columns) != sorted(fields):
        raise BackupError(f"The columns of {table._meta.db_table} are not those of its schema.")
    name, slots = quote(table._meta.db_table), ", ".join(["%s"] * len(columns))
    insert = f"INSERT INTO {name} ({', '.join(map(quote, columns))}) VALUES ({slots})"
    in_order, count = [fields[column] for column in columns], 0
    with connection.cursor() as cursor:
        if table._base_manager.exists():
            cursor.execute(f"DELETE FROM {name}")
        while batch := lines.readlines(BATCH_BYTES):
            cursor.executemany(insert, list(_prepared(in_order, batch, cursor.db)))
            count += len(batch)
    return count


def _stored_fields(table: Table) -> dict[str, Any]:
    fields: Iterable[Any] = table._meta.local_concrete_fields
    return {field.column: field for field in fields if not field.generated}


def _prepared(fields: list[Any], lines: list[bytes], database: object) -> Iterator[list[Any]]:
    for line in lines:
        yield [
            # Where NULL is not allowed, a null can only be a JSON column's own.
            None
            if value is None and field.null
            else field.get_db_prep_value(field.to_python(value), database)
            for field, value in zip(fields, json.loads(line), strict=True)
        ]


def _line(row: Iterable[object]) -> bytes:
    return json.dumps(row, default=_as_text, ensure_ascii=False).encode() + b"\n"


def _as_text(value: object) -> str:
    match value:
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_iso_string(value)
        case bytes() | memoryview():
            return b64encode(value).decode()
        case Decimal() | UUID():
            return str(value)
    raise TypeError(f"a backup cannot hold a {type(value).__name__}")
