"""The product's settings on a throwaway data folder, with an invented line beside the real ones."""

import atexit
import os
import shutil
import sys
import tempfile
from pathlib import Path

_data_dir = tempfile.mkdtemp(prefix="vulog-test-")
atexit.register(shutil.rmtree, _data_dir, ignore_errors=True)
os.environ["VULOG_DATA_DIR"] = _data_dir
# On both engines, so that tests can look at the files. tests/storage tries the other storages.
os.environ["VULOG_STORAGE"] = "folder"
# The tests start hundreds of processes, and without bytecode each would compile the product anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

from vulog.settings import *  # noqa: E402, F403
from vulog.settings import DATABASES, RULEBOOK_DIRS  # noqa: E402

RULEBOOK_DIRS = [*RULEBOOK_DIRS, Path(__file__).parent / "rulebooks"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each test's client begins by listing all the static files.
WHITENOISE_AUTOREFRESH = True

_database = DATABASES["default"]
if "sqlite" in _database["ENGINE"]:
    # A file, as in use: threads and WAL behave differently in memory.
    _database["NAME"] = str(Path(_data_dir) / "test.sqlite3")
else:
    _database["TEST"] = {"NAME": f"vulog_test_{os.getpid()}"}
    # A pool would hold on to a database that `committed_db` has to replace.
    _database.get("OPTIONS", {}).pop("pool", None)
