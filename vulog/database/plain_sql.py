"""For the few queries that every save or poll makes: the ORM costs more than running them."""

import json
from collections.abc import Sequence
from datetime import datetime
from functools import cache
from typing import Any

import psycopg
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Field, JSONField, Model
from django.db.models.expressions import RawSQL

_TIME_LOADER: Any = psycopg.adapters.get_loader(
    psycopg.postgres.types["timestamptz"].oid, psycopg.pq.Format.TEXT
)


def fetch(sql: str, *parameters: str | int | datetime) -> list[tuple[Any, ...]]:
    """PostgreSQL keeps the plan, so the best plan must not depend on the parameters' values."""
    database = connections[DEFAULT_DB_ALIAS]
    adapt = database.ops.adapt_datetimefield_value
    return _rows(database, sql, [adapt(p) if isinstance(p, datetime) else p for p in parameters])


def insert(row: Model) -> None:
    """As `row.save(force_insert=True)` for a model with a serial key and no signal receivers."""
    database, (sql, fields) = connections[DEFAULT_DB_ALIAS], _insertion(type(row))
    values = _values_of(row, fields, database)
    if database.vendor == "postgresql":
        ((row.pk,),) = _rows(database, f"{sql} RETURNING id", values)
    else:
        with database.cursor() as cursor:
            cursor.execute(sql, values)
            row.pk = cursor.lastrowid
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def update(row: Model) -> None:
    """As `row.save(force_update=True)` for such a model."""
    database, (_sql, fields) = connections[DEFAULT_DB_ALIAS], _insertion(type(row))
    columns = ", ".join(f'"{field.column}" = %s' for field in fields)
    sql = f"UPDATE {row._meta.db_table} SET {columns} WHERE id = %s RETURNING id"
    if not _rows(database, sql, [*_values_of(row, fields, database), row.pk]):
        raise DatabaseError(f"{row._meta.db_table} has no row {row.pk}")


def _values_of(
    row: Model, fields: Sequence["Field[Any, Any]"], database: BaseDatabaseWrapper
) -> list[Any]:
    return [
        value
        if value is None or (type(value) in (str, int, bool) and not isinstance(field, JSONField))
        else field.get_db_prep_save(value, database)
        for field in fields
        for value in [getattr(row, field.attname)]
    ]


@cache
def _insertion(model: type[Model]) -> tuple[str, list["Field[Any, Any]"]]:
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    columns, marks = ", ".join(f'"{f.column}"' for f in fields), ", ".join(["%s"] * len(fields))
    return f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({marks})", fields


def among(keys: Sequence[str] | Sequence[int]) -> RawSQL:
    """For `__in` on a foreign key, where the ORM would prepare each key by itself."""
    return RawSQL(", ".join(["%s"] * len(keys)) or "NULL", keys)


def one_of(keys: Sequence[int] | Sequence[str]) -> tuple[str, str]:
    """An `IN` for `fetch`, and its one parameter. The text is the same for any number of keys."""
    if connection.vendor == "postgresql":
        return "= ANY(%s)", listed(keys)
    return "IN (SELECT value FROM json_each(%s))", listed(keys)


def listed(keys: Sequence[int] | Sequence[str]) -> str:
    """As one parameter."""
    text = json.dumps(keys, ensure_ascii=False)
    return f"{{{text[1:-1]}}}" if connection.vendor == "postgresql" else text


def numbers_in() -> str:
    """A subquery that unpacks such a parameter."""
    if connection.vendor == "postgresql":
        return "SELECT unnest(%s::bigint[])"
    return "SELECT value FROM json_each(%s)"


def _rows(database: BaseDatabaseWrapper, sql: str, values: list[Any]) -> list[tuple[Any, ...]]:
    if database.vendor != "postgresql":
        with database.cursor() as cursor, database.wrap_database_errors:
            cursor.execute(sql, values)
            return list(cursor.cursor.fetchall())
    database.ensure_connection()
    with database.wrap_database_errors:
        sql, kept = _cursor_for(sql, database.connection)
        wrap = database.make_debug_cursor if database.queries_logged else database.make_cursor
        wrap(kept).execute(sql, values)
        return list(kept.fetchall())


def _cursor_for(sql: str, session: Any) -> tuple[str, Any]:
    """Django's own cursor writes the values into the text, so each of its queries is planned anew.

    A cursor that is given the same string object again keeps its adapters, which halves its work.
    """
    kept: dict[str, tuple[str, Any]] = vars(session).setdefault("kept_cursors", {})
    if sql not in kept:
        cursor = psycopg.Cursor(session)
        # The connection is in UTC. Django's loader gives the same times, but is written in Python.
        cursor.adapters.register_loader("timestamptz", _TIME_LOADER)
        kept[sql] = sql, cursor
    return kept[sql]
