"""One host at a time changes the schema or the rulebooks."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.db import connection

from vulog.database.postgresql.watched import WatchedConnection

KEY = int.from_bytes(b"vulog")


@contextmanager
def other_hosts_locked_out() -> Iterator[None]:
    """The lock belongs to a transaction of its own, as a session's would not survive a pooler."""
    # Through the pool first, so that a database that is just starting is waited for.
    connection.ensure_connection()
    with connection.wrap_database_errors:
        holder = WatchedConnection.connect(**connection.get_connection_params(), autocommit=True)
    with closing(holder):
        with connection.wrap_database_errors:
            holder.execute(
                "BEGIN; SET LOCAL idle_in_transaction_session_timeout = 0; "
                f"SELECT pg_advisory_xact_lock({KEY})"
            )
        yield
