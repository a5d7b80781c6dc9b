"""The test database has the rulebooks loaded. Its books cannot be emptied, so it is copied."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from django.db import connection, connections
from django.test.utils import setup_databases, teardown_databases

from tests.support.migrated import migrated_database


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    from vulog.rulebook.loader import load_rulebooks

    if connection.vendor == "sqlite":
        shutil.copyfile(migrated_database(), connection.settings_dict["NAME"])
        yield
        return
    with django_db_blocker.unblock():
        created = setup_databases(verbosity=0, interactive=False, serialized_aliases=())
        load_rulebooks()
    yield
    with django_db_blocker.unblock():
        teardown_databases(created, verbosity=0)


@pytest.fixture
def committed_db(django_db_setup, django_db_blocker):
    """For threads and servers, which see only what is committed. Use it instead of `db`."""
    keep = _keep_sqlite if connection.vendor == "sqlite" else _keep_postgresql
    with django_db_blocker.unblock():
        yield from keep(connection.settings_dict["NAME"])


def _keep_sqlite(name):
    with closing(sqlite3.connect(":memory:")) as copy:
        with closing(sqlite3.connect(name)) as live:
            live.backup(copy)
        yield
        connections.close_all()
        with closing(sqlite3.connect(name, timeout=30)) as live:
            copy.backup(live)


def _keep_postgresql(name):
    def run(*statements):
        connections.close_all()
        with connection._nodb_cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)

    # A template may have no sessions, and a thread of an earlier test may have left one open.
    leftovers = f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'"
    run(leftovers, f'CREATE DATABASE "{name}_copy" TEMPLATE "{name}"')
    yield
    run(f'DROP DATABASE "{name}" WITH (FORCE)', f'ALTER DATABASE "{name}_copy" RENAME TO "{name}"')
