"""Makes an installation ready to serve, and keeps demo books and real ones apart."""

import fcntl
import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection

from vulog.database.postgresql.host_lock import other_hosts_locked_out
from vulog.database.schema import is_migrated, migrate
from vulog.ledger.keys import KeyUnusable, given_keys, signing_key
from vulog.ledger.models import Checkpoint
from vulog.network.models import Person
from vulog.operations.demo import seeding as demo

logger = logging.getLogger(__name__)


def prepare() -> None:
    """Brings the schema and the rulebooks up to date. It may run again at any time."""
    with installation_locked():
        refuse_foreign_books()
        if not is_migrated():
            migrate()
        call_command("load_rulebooks", verbosity=0, skip_checks=True)
        if settings.DEMO:
            demo.seed_once()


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


def check_given_keys() -> None:
    if not given_keys():
        return
    try:
        known = signing_key().known
    except KeyUnusable as error:
        raise ImproperlyConfigured(str(error)) from error
    newest = Checkpoint.objects.order_by("pk").last()
    if newest and newest.key not in known:
        # Only logged: what the database holds must not keep dispatchers from the books.
        logger.error(
            "The newest checkpoint's key is not in VULOG_KEYS_DIR. Give every host the same files."
        )


@contextmanager
def installation_locked() -> Iterator[None]:
    settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder = os.open(settings.DATA_DIR, os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        with other_hosts_locked_out() if connection.vendor == "postgresql" else nullcontext():
            yield
    finally:
        os.close(folder)
