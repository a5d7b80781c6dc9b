"""Fills an installation that has no books from a backup: wholly, or not at all.

The schema is first built as it was when the backup was made. The rows go in, and the later
migrations then run over them, just as they would have in an upgrade.
"""

import filecmp
import os
import shutil
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import StateApps

from vulog import clock
from vulog.database.schema import apply_only, migrate
from vulog.ledger.models import Record
from vulog.network.models import Person
from vulog.operations.backups import soundness
from vulog.operations.backups.archive import (
    FILES,
    BackupError,
    Manifest,
    member_of,
    read_manifest,
)
from vulog.operations.backups.tables import load_table, tables_in
from vulog.operations.installation import installation_locked, refuse_foreign_books

UNREADABLE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, ValidationError)


def restore_backup(path: Path, *, accept_damage: bool = False) -> tuple[Manifest, list[str]]:
    """Also returns the damage that was accepted."""
    try:
        with ZipFile(path) as archive, installation_locked():
            manifest = read_manifest(archive)
            return manifest, _restore(archive, manifest, accept_damage)
    except (*UNREADABLE, NotImplementedError) as error:
        raise BackupError(f"{path} is damaged, or is no vulog backup: {error}") from error
    except (DataError, IntegrityError) as error:
        raise BackupError(f"The database does not accept the backup's rows: {error}") from error


def _restore(archive: ZipFile, manifest: Manifest, accept_damage: bool) -> list[str]:
    if manifest.demo != settings.DEMO:
        holds, here = ("demo", "real") if manifest.demo else ("real", "demo")
        raise BackupError(f"The backup holds {holds} books, and this is a {here} installation.")
    # SQLite changes its schema inside a transaction only if these checks were off before it.
    with connection.constraint_checks_disabled(), transaction.atomic():
        _refuse_existing_books()
        _load_tables(archive, manifest, _build_schema(manifest))
        migrate()
        refuse_foreign_books()
        damage = soundness.damage() + _lost_ends(manifest)
        if damage and not accept_damage:
            advice = "--accept-damage restores them as they are."
            raise BackupError("\n".join(["The backup's books do not verify:", *damage, advice]))
        _put_back_files(archive, manifest)
    return damage


def _refuse_existing_books() -> None:
    tables = connection.introspection.table_names()
    if any(m._meta.db_table in tables and m._base_manager.exists() for m in (Record, Person)):
        raise BackupError(
            "This database has books or accounts, and nothing is ever overwritten. "
            "Point VULOG_DATA_DIR, or DATABASE_URL, at an empty one."
        )


def _build_schema(manifest: Manifest) -> StateApps:
    loader = MigrationLoader(connection)
    graph, applied = loader.graph, set(loader.applied_migrations)
    wanted = set(manifest.migrations)
    if unknown := sorted(wanted - set(graph.nodes)):
        raise BackupError(f"The backup is of a later release: it needs {'.'.join(unknown[0])}.")
    if applied & set(graph.nodes) - wanted:
        raise BackupError("A backup of an earlier release needs a database that has no tables.")
    apply_only(wanted)
    return loader.project_state(manifest.migrations).apps


def _load_tables(archive: ZipFile, manifest: Manifest, schema: StateApps) -> None:
    tables = tables_in(schema)
    if connection.vendor == "postgresql":
        # A migration that adds a foreign key leaves it immediate for the rest of the transaction.
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
    for name, table in tables.items():
        with archive.open(member_of(name)) as lines:
            if load_table(table, lines) != manifest.rows[name]:
                raise BackupError(f"The backup has lost or gained rows of {name}.")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _lost_ends(manifest: Manifest) -> list[str]:
    """A chain that is cut short, or rewritten to its end, still verifies."""
    found = soundness.heads()
    return [
        f"{book}: it does not end as it did when the backup was made"
        for book, head in manifest.heads.items()
        if found.get(book) != head
    ]


def _put_back_files(archive: ZipFile, manifest: Manifest) -> None:
    # All are unpacked first, so that a damaged one leaves the folder as it was.
    with TemporaryDirectory(dir=settings.DATA_DIR) as staging:
        drafts = {name: Path(staging, str(number)) for number, name in enumerate(manifest.files)}
        for name, draft in drafts.items():
            if Path(name).is_absolute() or ".." in Path(name).parts:
                raise BackupError(f"The backup names a file outside the data folder: {name}")
            draft.touch(mode=0o600)
            with archive.open(FILES + name) as source, draft.open("wb") as out:
                shutil.copyfileobj(source, out)
                out.flush()
                os.fsync(out.fileno())
        for name, draft in drafts.items():
            target = settings.DATA_DIR / name
            for folder in reversed(Path(name).parents):
                (settings.DATA_DIR / folder).mkdir(mode=0o700, exist_ok=True)
            if target.exists() and not filecmp.cmp(target, draft, shallow=False):
                target.rename(f"{target}.replaced-{clock.now():%Y%m%dT%H%M%S}")
            shutil.move(draft, target)
