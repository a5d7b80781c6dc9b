"""Installations that are quick to make. Each has its own books, in a copied database.

Their processes are forked. A test of how vulog starts or ends sets `program` to `MANAGE`.
"""

import atexit
import shutil
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cache

import pytest

from tests.support.daytime import distance_to_daytime
from tests.support.migrated import migrated_database, migrated_dump
from tests.support.served import SET_UPS, installation
from tests.support.servers import PostgreSQL

ALL_BUT_PREPARING = [f"--only={part}" for part in ("web", "worker", "slow-worker", "beat")]

_until_exit = ExitStack()
atexit.register(_until_exit.close)


@cache
def _cluster():
    return _until_exit.enter_context(PostgreSQL("fsync=off"))


@cache
def _migrated_template():
    database = _until_exit.enter_context(_cluster().database())
    _cluster().load(migrated_dump(), database.url)
    return database.name


def at_daytime():
    """The variables that give a product the tests' clock and cheap passwords."""
    return {
        "DJANGO_SETTINGS_MODULE": "tests.support.served_settings",
        "TEST_CLOCK_MOVED_SECONDS": str(distance_to_daytime().total_seconds()),
    }


@contextmanager
def empty_installation(set_up="embedded", *, own_server=False, **environment):
    """As on the first day: no tables, the product's own settings and the real clock."""
    postgresql = PostgreSQL if own_server else lambda: _cluster().database()
    with installation(set_up, postgresql=postgresql, **environment) as product:
        product.program = None
        yield product


@contextmanager
def prepared_installation(set_up="embedded", *, own_server=False, **environment):
    """Migrated, with the rulebooks loaded, at `DAYTIME`, and not yet started.

    A test that harms PostgreSQL itself asks for its `own_server`.
    A request there gives up on the database after one second instead of ten.
    """
    environment = {
        **at_daytime(),
        "VULOG_SWEEP_SECONDS": "0.5",
        # A loaded machine must not look like a frozen database.
        "VULOG_DATABASE_TIMEOUT": "60",
    } | environment
    postgresql = PostgreSQL if own_server else lambda: _cluster().database(_migrated_template())
    with installation(set_up, postgresql=postgresql, **environment) as product:
        product.program = None
        if set_up == "embedded":
            product.data_dir.mkdir(mode=0o700)
            shutil.copyfile(migrated_database(), product.data_dir / "vulog.sqlite3")
        if own_server:
            product.postgresql.load(migrated_dump())
            product.env["TEST_POOL_SECONDS"] = "1"
        product.usual_arguments = ALL_BUT_PREPARING
        yield product


@pytest.fixture(autouse=True)
def served_tests_may_open_databases(request, django_db_blocker):
    """For `Served.inside`."""
    is_served = request.node.get_closest_marker("served")
    with django_db_blocker.unblock() if is_served else nullcontext():
        yield


@pytest.fixture(params=SET_UPS)
def served(request):
    """The running product with empty books, once on each set-up. Mark the test `served`."""
    with prepared_installation(request.param) as product:
        product.start()
        yield product
