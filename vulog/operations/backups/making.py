"""Copies a live installation as it stood at one instant, without making a writer wait."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader

from vulog import clock
from vulog.database.schema import is_migrated
from vulog.operations.backups import soundness
from vulog.operations.backups.archive import (
    FILES,
    MANIFEST,
    MARK,
    BackupError,
    Manifest,
    is_backup,
    member_of,
)
from vulog.operations.backups.tables import dump_table, tables_in

UNFINISHED = ".unfinished"
NOT_COPIED = (
    "broker",
    "demo",
    "exports",
    "lost+found",
    "prints",
    "timetable-uploads",
    "vulog.sqlite3*",
)


def make_backup(path: Path) -> tuple[Manifest, list[str]]:
    """Also returns the damage found. Damaged books are still copied, for they are evidence."""
    if path.exists():
        raise BackupError(f"{path} exists already, and a backup overwrites nothing.")
    if not is_migrated():
        raise BackupError("The database is empty, or belongs to another release of vulog.")
    # It holds the private keys, and such a file is made readable by its owner only.
    with NamedTemporaryFile(
        dir=path.parent, prefix=path.name, suffix=UNFINISHED, delete=False
    ) as f:
        draft = Path(f.name)
    try:
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as archive, _snapshot():
                manifest, damage = _write(archive), soundness.damage()
            file.flush()
            os.fsync(file.fileno())
        draft.rename(path)
    finally:
        draft.unlink(missing_ok=True)
    return manifest, damage


def _write(archive: ZipFile) -> Manifest:
    made_at, loader, rows = clock.now(), MigrationLoader(connection), {}
    for name, table in tables_in(loader.project_state().apps).items():
        with archive.open(member_of(name), "w", force_zip64=True) as out:
            rows[name] = dump_table(table, out)
    # After the tables, so that every key that a record names is on the disk by now.
    files = [name for name in _file_names() if _add_file(archive, name)]
    manifest = Manifest(
        made_at=made_at,
        demo=settings.DEMO,
        migrations=sorted(loader.graph.nodes),
        rows=rows,
        files=files,
        heads=soundness.heads(),
    )
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    archive.comment = MARK
    return manifest


def _file_names() -> Iterator[str]:
    for top in sorted(settings.DATA_DIR.glob("*")):
        if not any(map(top.match, NOT_COPIED)):
            for path in sorted(top.rglob("*")) if top.is_dir() else [top]:
                if path.is_file() and path.suffix != UNFINISHED:
                    yield path.relative_to(settings.DATA_DIR).as_posix()


def _add_file(archive: ZipFile, name: str) -> bool:
    try:
        if is_backup(settings.DATA_DIR / name):
            return False
        archive.write(settings.DATA_DIR / name, FILES + name)
    except FileNotFoundError:
        return False  # The live service has removed it since it was listed.
    return True


@contextmanager
def _snapshot() -> Iterator[None]:
    database: Any = connection
    database.ensure_connection()
    if database.vendor == "postgresql":
        with transaction.atomic(), database.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    # Our usual BEGIN IMMEDIATE would hold the write lock all the while.
    usual, database.transaction_mode = database.transaction_mode, "DEFERRED"
    try:
        with transaction.atomic():
            yield
    finally:
        database.transaction_mode = usual
