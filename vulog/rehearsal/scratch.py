"""A throwaway installation inside this process, so that a rehearsal cannot touch real books."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.utils import ConnectionHandler
from django.test import override_settings

from vulog.database.schema import migrate
from vulog.rulebook.loader import load_rulebooks


@contextmanager
def scratch_installation() -> Iterator[None]:
    """An empty database and key folder, marked as a demo so that its PDFs say MINTA."""
    real = connections[DEFAULT_DB_ALIAS]
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}
    scratch = ConnectionHandler({DEFAULT_DB_ALIAS: database})[DEFAULT_DB_ALIAS]
    with TemporaryDirectory() as folder, override_settings(DATA_DIR=Path(folder), DEMO=True):
        connections[DEFAULT_DB_ALIAS] = scratch
        try:
            migrate()
            load_rulebooks()
            yield
        finally:
            connections[DEFAULT_DB_ALIAS] = real
            if scratch.connection:
                scratch.connection.close()
