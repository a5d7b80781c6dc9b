"""How long a process may wait for PostgreSQL, and keep others waiting. docs/hosts.md states it.

A process is patient, as migrations, backups and exports must be, until it asks to be prompt.
"""

import math

from django.conf import settings

LONG_JOB_IDLE_SECONDS = 600

_prompt = False


def be_prompt() -> None:
    """For a process that dispatchers wait for. Call it before the first query."""
    global _prompt
    _prompt = True


def longest_statement() -> float:
    return 3 * settings.DATABASE_TIMEOUT if _prompt else math.inf


def as_sql(scope: str) -> str:
    """`scope` is SESSION, or LOCAL for one transaction."""
    timeout = settings.DATABASE_TIMEOUT
    seconds = {
        "lock_timeout": timeout if _prompt else 0,
        "statement_timeout": 3 * timeout if _prompt else 0,
        "idle_in_transaction_session_timeout": 3 * timeout if _prompt else LONG_JOB_IDLE_SECONDS,
        # With these the server notices a host that has lost its power, and frees its locks.
        "tcp_keepalives_idle": timeout,
        "tcp_keepalives_interval": timeout,
    }
    values = {name: f"{value}s" for name, value in seconds.items()} | {"tcp_keepalives_count": "2"}
    return "; ".join(f"SET {scope} {name} = '{value}'" for name, value in values.items())
