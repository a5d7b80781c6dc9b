"""The `vulog` command, which is also `manage.py`."""

import atexit
import gc
import os
import sys
from contextlib import ExitStack
from tempfile import TemporaryDirectory

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError

# These need no installation, so they are shown none.
STANDALONE = ("duties", "rehearse", "verify_audit")
# With Python's own 700, looking for garbage is a third of a command's time, and finds little.
OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # On the way out, all memory is given back in any case.
    atexit.register(gc.freeze)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "vulog.settings")
    command = sys.argv[1] if sys.argv[1:] else ""
    with ExitStack() as cleanup:
        # Settings are read before a command sees its arguments, so the choice is made here.
        if command in STANDALONE:
            nowhere = cleanup.enter_context(TemporaryDirectory(prefix="vulog-"))
            os.environ.update(VULOG_DATA_DIR=nowhere, VULOG_DEMO="1")
        elif command == "serve" and "--demo" in sys.argv:
            os.environ["VULOG_DEMO"] = "1"
        try:
            _execute(command)
        except ImproperlyConfigured as error:
            sys.exit(f"vulog: {error}")
        except OperationalError as error:
            if "--traceback" in sys.argv:
                raise
            sys.exit(f"vulog: the database cannot be used: {error}")


def _execute(command: str) -> None:
    if settings.DEMO:
        # Celery would put these above the settings, and so reach a real broker.
        for name in [name for name in os.environ if name.startswith("CELERY_")]:
            del os.environ[name]
    if command not in STANDALONE:
        # The data folder may have been made by someone else, open to all; SQLite asks only this.
        os.umask(0o077)
    if command in ("init", "migrate"):
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    execute_from_command_line()
