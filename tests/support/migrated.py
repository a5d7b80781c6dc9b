"""Migrated databases with the rulebooks loaded, kept from one run to the next.

The name of each is a digest of all that goes into it, so a changed source makes a new one.
"""

import fcntl
import hashlib
import re
import sqlite3
import sys
from contextlib import closing
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.served import ROOT, Served
from tests.support.servers import PostgreSQL

CACHE = ROOT / ".test_cache"
PACKAGES = ("vulog", "orders", "faults", "cab")
READ_AS_DATA = ("fixtures/**/*", "tests/rulebooks/**/*", "requirements.txt", "vulog/settings/*.py")
# The loader, and the apps that load files of their own when it sends this signal.
LOADS_RULEBOOKS = "rulebooks_loaded"
_IMPORT = re.compile(r"^ *(?:from ([\w.]+) )?import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def migrated_database():
    """The SQLite file to copy."""
    return _kept("sqlite3", _make_sqlite_file)


@cache
def migrated_dump():
    """The file to give to `PostgreSQL.load`."""
    return _kept("sql", _make_postgresql_dump)


def _kept(suffix, make):
    """Of several processes that want the file at once, one makes it."""
    CACHE.mkdir(exist_ok=True)
    file = CACHE / f"{digest_of_sources(ROOT)}.{suffix}"
    with (CACHE / f"{suffix}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not file.exists():
            for old in sorted(CACHE.glob(f"*.{suffix}"), key=lambda one: one.stat().st_mtime)[:-3]:
                old.unlink()
            with TemporaryDirectory(dir=CACHE) as folder:
                make(Path(folder), whole := Path(folder, "whole"))
                whole.rename(file)
    return file


def digest_of_sources(root):
    data = {path for pattern in READ_AS_DATA for path in root.glob(pattern) if path.is_file()}
    digest = hashlib.sha256()
    for path in sorted(data | _loading_code(root)):
        digest.update(f"{path.relative_to(root)}\0".encode() + path.read_bytes())
    return digest.hexdigest()[:24]


def _loading_code(root):
    """The migrations, the loaders, and all of our code that these import."""
    texts = {path: path.read_text() for name in PACKAGES for path in root.glob(f"{name}/**/*.py")}
    waiting = [
        path
        for path, text in texts.items()
        if path.parent.name == "migrations" or LOADS_RULEBOOKS in text
    ]
    found = set()
    while waiting:
        path = waiting.pop()
        if path in texts and path not in found:
            found.add(path)
            for module in _imported_by(texts[path]):
                place = root / module.replace(".", "/")
                waiting += [place.with_suffix(".py"), place / "__init__.py"]
    return found


def _imported_by(text):
    for parent, listed in _IMPORT.findall(text):
        names = re.findall(r"\w[\w.]*", listed)
        yield from [parent, *(f"{parent}.{name}" for name in names)] if parent else names


def _make_sqlite_file(folder, file):
    made = _migrated(Served(folder)).data_dir / "vulog.sqlite3"
    with closing(sqlite3.connect(made)) as source, closing(sqlite3.connect(file)) as copy:
        source.backup(copy)


def _make_postgresql_dump(folder, file):
    with PostgreSQL("fsync=off") as server:
        _migrated(Served(folder, DATABASE_URL=server.url))
        server.dump(file)


def _migrated(product):
    product.manage("migrate", "--skip-checks")
    product.manage("load_rulebooks", "--skip-checks")
    return product


if __name__ == "__main__":
    migrated_database()
    if "--postgresql" in sys.argv:
        migrated_dump()
