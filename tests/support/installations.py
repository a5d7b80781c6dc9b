"""Installations that are quick to make. Each has its own books, in a copied database."""

import atexit
import shutil
from contextlib import ExitStack, contextmanager
from functools import cache

import pytest

from tests.support.daytime import distance_to_daytime
from tests.support.migrated import migrated_database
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
    with installation(DATABASE_URL=database.url) as product:
        product.manage("serve", "--only", "prepare")
    return database.name


def empty_installation(set_up="embedded", **environment):
    """As on the first day: no tables, the product's own settings and the real clock."""
    return installation(set_up, postgresql=lambda: _cluster().database(), **environment)


@contextmanager
def prepared_installation(set_up="embedded", *, own_server=False, **environment):
    """Migrated, with the rulebooks loaded, at `DAYTIME`, and not yet started.

    A test that harms PostgreSQL itself asks for its `own_server`, which `start` then migrates.
    A request there gives up on the database after one second instead of ten.
    """
    environment = {
        "DJANGO_SETTINGS_MODULE": "tests.support.served_settings",
        "TEST_CLOCK_MOVED_SECONDS": str(distance_to_daytime().total_seconds()),
        "VULOG_SWEEP_SECONDS": "0.2",
        # A loaded machine must not look like a frozen database.
        "VULOG_DATABASE_TIMEOUT": "60",
    } | environment
    postgresql = PostgreSQL if own_server else lambda: _cluster().database(_migrated_template())
    with installation(set_up, postgresql=postgresql, **environment) as product:
        if set_up == "embedded":
            product.data_dir.mkdir(mode=0o700)
            shutil.copyfile(migrated_database(), product.data_dir / "vulog.sqlite3")
        if own_server:
            product.env["TEST_POOL_SECONDS"] = "1"
        else:
            product.usual_arguments = ALL_BUT_PREPARING
        yield product


@pytest.fixture(params=SET_UPS)
def served(request):
    """The running product with empty books, once on each set-up. Mark the test `served`."""
    with prepared_installation(request.param) as product:
        product.start()
        yield product
