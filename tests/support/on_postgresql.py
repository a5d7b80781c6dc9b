"""The second pass of scripts/test.

As a program, it runs a command with DATABASE_URL set to a throwaway server. As a pytest plugin,
it keeps the tests that use the test database; `served` ones have had both engines already.
"""

import os
import signal
import subprocess
import sys

from tests.support.servers import PostgreSQL


def pytest_collection_modifyitems(config, items):
    config.hook.pytest_deselected(items=[item for item in items if not _uses_database(item)])
    items[:] = filter(_uses_database, items)


def _uses_database(item):
    asks = "django_db_setup" in item.fixturenames or item.get_closest_marker("django_db")
    return asks and not item.get_closest_marker("served")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(143))
    with PostgreSQL("fsync=off") as server:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": server.url}))
