"""Files that one host makes and another may need: exports and timetable uploads.

A file is written in the data folder, and `keep` moves it to Django's default storage. It goes by
its path in the data folder. What an earlier release left there is still found.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage

from vulog.storage.backends import DataFolderStorage


def keep(path: Path) -> None:
    if isinstance(default_storage, DataFolderStorage):
        return
    try:
        with path.open("rb") as file:
            default_storage.save(_name(path), File(file))
    finally:
        path.unlink(missing_ok=True)


def open_kept(path: Path) -> IO[bytes]:
    """Raises `FileNotFoundError`."""
    with suppress(FileNotFoundError):
        return path.open("rb")
    return default_storage.open(_name(path))


@contextmanager
def local_copy(path: Path) -> Iterator[Path]:
    if path.exists():
        yield path
        return
    with open_kept(path) as kept, NamedTemporaryFile(prefix="vulog-") as copy:
        shutil.copyfileobj(kept, copy)
        copy.flush()
        yield Path(copy.name)


def kept_in(folder: Path) -> set[Path]:
    """With whatever lies in this host's own folder."""
    paths = set(folder.glob("*"))
    with suppress(FileNotFoundError, NotADirectoryError):
        paths |= {folder / name for name in default_storage.listdir(_name(folder))[1]}
    return paths


def discard(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)
        default_storage.delete(_name(path))


def _name(path: Path) -> str:
    return path.relative_to(settings.DATA_DIR).as_posix()
