"""A migration operation that makes a table append-only in the database itself."""

from collections.abc import Sequence
from typing import Any

from django.db import migrations


def append_only(table: str, unique: Sequence[Sequence[str]] = ()) -> migrations.RunPython:
    """`unique` lists the table's unique column sets, the primary key among them.

    SQLite's REPLACE removes a conflicting row without firing a delete trigger, so inserts
    that conflict are refused too. SQLite also drops a table's triggers whenever Django rebuilds
    it: a migration that alters such a table repeats this operation.
    """

    def install(_apps: Any, editor: Any) -> None:
        vendor = editor.connection.vendor
        for statement in _sqlite(table, unique) if vendor == "sqlite" else _postgresql(table):
            editor.execute(statement, params=None)

    return migrations.RunPython(install)


def _sqlite(table: str, unique: Sequence[Sequence[str]]) -> list[str]:
    taken = " OR ".join(
        f"EXISTS (SELECT 1 FROM {table} WHERE "
        + " AND ".join(f'"{column}" = NEW."{column}"' for column in columns)
        + ")"
        for columns in unique
    )
    return [
        f"CREATE TRIGGER IF NOT EXISTS {table}_guard_{event} BEFORE {event} ON {table} WHEN {when} "
        f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
        for event, when in (("update", "1"), ("delete", "1"), ("insert", taken or "0"))
    ]


def _postgresql(table: str) -> list[str]:
    return [
        "CREATE OR REPLACE FUNCTION vulog_append_only() RETURNS trigger LANGUAGE plpgsql AS $$ "
        "BEGIN RAISE EXCEPTION '% is append-only', TG_TABLE_NAME "
        "USING ERRCODE = 'integrity_constraint_violation'; END $$",
        f"CREATE OR REPLACE TRIGGER {table}_guard BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
        "FOR EACH STATEMENT EXECUTE FUNCTION vulog_append_only()",
        # ALWAYS: it fires even in a session that poses as a replica.
        f"ALTER TABLE {table} ENABLE ALWAYS TRIGGER {table}_guard",
    ]
