"""Django's PostgreSQL backend, with bounded waits, and fit for a pooler in transaction mode."""

from threading import Lock
from typing import Any

import psycopg
from django.conf import settings
from django.db.backends.postgresql import base
from psycopg_pool import PoolTimeout

from vulog.database.postgresql import limits
from vulog.database.postgresql.watched import WatchedConnection, outage

SECONDS_FOR_A_TURN = 0.1

_trying_again = Lock()


class DatabaseWrapper(base.DatabaseWrapper):
    def __init__(self, settings_dict: dict[str, Any], *args: Any, **options: Any) -> None:
        if pool := settings_dict["OPTIONS"].get("pool"):
            pool["connection_class"] = WatchedConnection
        super().__init__(settings_dict, *args, **options)

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        """In an outage one thread waits and the rest fail at once, so requests do not pile up."""
        if not outage.is_set():
            return self._connect(conn_params)
        if not _trying_again.acquire(timeout=SECONDS_FOR_A_TURN):
            raise psycopg.OperationalError("PostgreSQL has stopped answering")
        try:
            connection = self._connect(conn_params)
            outage.clear()
            return connection
        finally:
            _trying_again.release()

    def _connect(self, conn_params: dict[str, Any]) -> Any:
        try:
            return super().get_new_connection(conn_params)
        except PoolTimeout:
            outage.set()
            # Its other connections lead to the same server, and each would take as long to fail.
            self.pool.drain()
            raise

    def set_autocommit(self, autocommit: bool, *args: Any, **options: Any) -> None:
        super().set_autocommit(autocommit, *args, **options)
        if settings.DATABASE_POOLER and not autocommit:
            # A pooler gives each transaction another session, so nothing may be set for longer.
            with self.wrap_database_errors:
                self.connection.execute(limits.as_sql("LOCAL"))

    def chunked_cursor(self) -> Any:
        """Behind a pooler, a cursor on the server lasts only as long as a transaction."""
        if settings.DATABASE_POOLER and not self.in_atomic_block:
            return self.cursor()
        return super().chunked_cursor()
