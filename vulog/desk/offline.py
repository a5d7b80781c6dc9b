"""The files that the desk needs to open with no network."""

from functools import cache
from hashlib import sha256
from pathlib import Path

from django.conf import settings

_KINDS = (".css", ".js", ".svg", ".woff2")


@cache
def static_files() -> dict[str, Path]:
    """By their names under `STATIC_URL`."""
    root = Path(settings.STATICFILES_DIRS[0])
    found = sorted(root.rglob("*"))
    return {path.relative_to(root).as_posix(): path for path in found if path.suffix in _KINDS}


@cache
def release() -> str:
    """It changes with any of those files, whatever the version is called."""
    digest = sha256()
    for name, path in static_files().items():
        digest.update(name.encode() + sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]
