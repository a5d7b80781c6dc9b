"""A connection that tells a slow server from a silent one, and gives up on the silent one.

No setting of libpq does this: a frozen server's kernel still answers every keepalive.
"""

import time
from threading import Event
from typing import Any, Self, TypeVar

import psycopg
from django.conf import settings
from psycopg.abc import PQGen

from vulog.database.postgresql import limits

Result = TypeVar("Result")

# Set from when this process finds the database silent until it next gets a connection.
outage = Event()


class Silent(psycopg.OperationalError):
    pass


class WatchedConnection(psycopg.Connection[Any]):
    @classmethod
    def connect(cls, *args: Any, **options: Any) -> Self:
        connection = super().connect(*args, **options)
        if not settings.DATABASE_POOLER:
            try:
                connection.execute(limits.as_sql("SESSION"))
            except BaseException:
                connection.close()
                raise
        return connection

    def wait(self, gen: PQGen[Result], *args: Any, **options: Any) -> Result:
        try:
            return super().wait(_watching(gen, self), *args, **options)
        except Silent:
            outage.set()
            # Not cancelled: that would let a commit show before the standby has it.
            self.pgconn.finish()
            raise

    def is_worth_waiting_for(self, silent_seconds: float) -> bool:
        if silent_seconds >= limits.longest_statement():
            return False
        same_server: dict[str, Any] = self.info.get_parameters() | {"password": self.info.password}
        try:
            with _Probe.connect(**same_server, autocommit=True) as probe:
                probe.execute("SELECT 1")
        except psycopg.OperationalError as error:
            # A refusal, such as "too many clients", is a sign of life too.
            return not isinstance(error, Silent | psycopg.errors.ConnectionTimeout)
        return True


class _Probe(psycopg.Connection[Any]):
    def wait(self, gen: PQGen[Result], *args: Any, **options: Any) -> Result:
        try:
            return super().wait(_watching(gen, None), *args, **options)
        except Silent:
            self.pgconn.finish()
            raise


def _watching(exchange: PQGen[Result], connection: WatchedConnection | None) -> PQGen[Result]:
    """psycopg wakes it ten times a second, with a false value if the socket has nothing."""
    heard = asked = time.monotonic()
    try:
        wanted = next(exchange)
        while True:
            ready = yield wanted
            now = time.monotonic()
            if ready:
                heard = asked = now
            elif now - asked >= settings.DATABASE_TIMEOUT / 2:
                if not (connection and connection.is_worth_waiting_for(now - heard)):
                    raise Silent(f"PostgreSQL gave no answer in {time.monotonic() - heard:.0f} s")
                asked = time.monotonic()
            wanted = exchange.send(ready)
    except StopIteration as end:
        result: Result = end.value
        return result
