"""Makes an installation ready to serve, and keeps demo books and real ones apart."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from vulog.network.models import Person
from vulog.operations import demo


def prepare() -> None:
    """Brings the schema and the rulebooks up to date. It may run again at any time."""
    with data_dir_locked():
        refuse_foreign_books()
        if not is_migrated():
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        call_command("load_rulebooks", verbosity=0, skip_checks=True)
        if settings.DEMO:
            demo.seed_once()


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def refuse_foreign_books() -> None:
    """The demo's books are known by its accounts, which are made first and never deleted."""
    if Person._meta.db_table not in connection.introspection.table_names():
        return
    has_demo_accounts = Person.objects.filter(is_demo=True).exists()
    name = connection.settings_dict["NAME"]
    if has_demo_accounts and not settings.DEMO:
        raise ImproperlyConfigured(
            f"The database {name} has demo accounts, so it cannot hold real books. "
            "Use another database, or `serve --demo`."
        )
    if settings.DEMO and not has_demo_accounts and Person.objects.exists():
        raise ImproperlyConfigured(
            f"The database {name} holds real books, so the demo will not use it. "
            "Set VULOG_DATA_DIR to another folder."
        )


@contextmanager
def data_dir_locked() -> Iterator[None]:
    settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder = os.open(settings.DATA_DIR, os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        yield
    finally:
        os.close(folder)
