"""Keeps SQLite out of its WAL-reset race, in the versions that have it.

The race needs a checkpoint in one connection and a write in another at the same instant, and can
lose commits. So no connection checkpoints by itself. After a request or a task, one does it while
another holds the write lock.
"""

import logging
import sqlite3
from contextlib import closing
from pathlib import Path

from django.db import connection as default_connection
from django.db.backends.base.base import BaseDatabaseWrapper

logger = logging.getLogger(__name__)

# About where SQLite would checkpoint by itself.
LONGEST_LOG = 4 * 2**20
WAIT_SECONDS = 0.2
# For each series with a fix of its own, its first fixed patch.
FIXED_FROM = {(3, 44): 6, (3, 50): 7, (3, 51): 3}


def has_the_race(version: tuple[int, int, int] = sqlite3.sqlite_version_info) -> bool:
    series = version[:2]
    return version[2] < FIXED_FROM[series] if series in FIXED_FROM else series < max(FIXED_FROM)


def stop_automatic_checkpoints(connection: BaseDatabaseWrapper, **_signal: object) -> None:
    if connection.vendor == "sqlite" and has_the_race():
        connection.connection.execute("PRAGMA wal_autocheckpoint = 0")
        # The file then shrinks when the log starts afresh, so its size tells when it is due.
        connection.connection.execute(f"PRAGMA journal_size_limit = {LONGEST_LOG}")


def checkpoint_if_due(**_signal: object) -> None:
    """A busy or full database is left for the next call. Nothing is lost by that."""
    if default_connection.vendor != "sqlite" or not has_the_race():
        return
    database = default_connection.settings_dict["NAME"]
    try:
        if Path(f"{database}-wal").stat().st_size > LONGEST_LOG:
            checkpoint(database)
    except (OSError, sqlite3.OperationalError) as error:
        logger.debug("No checkpoint now: %s", error)


def checkpoint(database: str | Path) -> None:
    with (
        closing(sqlite3.connect(database, WAIT_SECONDS, isolation_level=None)) as lock,
        closing(sqlite3.connect(database, WAIT_SECONDS)) as copier,
    ):
        lock.execute("BEGIN IMMEDIATE")
        copier.execute("PRAGMA wal_checkpoint(PASSIVE)")
