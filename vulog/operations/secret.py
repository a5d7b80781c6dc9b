"""The key that signs sessions: given by the environment, or made once and kept on disk."""

import os
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

from django.conf import settings
from django.core.checks.security.base import check_secret_key
from django.core.exceptions import ImproperlyConfigured


def settle_secret() -> None:
    """Every server calls this before it answers anyone."""
    if path := settings.SECRET_KEY_FILE:
        if not path.exists():
            _store_once(path, settings.SECRET_KEY)
        settings.SECRET_KEY = path.read_text()
    if check_secret_key(None):
        given = os.environ.get("VULOG_SECRET_KEY_FILE") or "VULOG_SECRET_KEY"
        raise ImproperlyConfigured(
            f"The secret key in {path or given} is weak. Give at least 50 random "
            "characters, such as the output of `openssl rand -hex 32`."
        )


def _store_once(path: Path, secret: str) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # The file is made 0600, and linked only when whole. Of two processes, the first one wins.
    with NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
        draft.write(secret)
        draft.flush()
        os.fsync(draft.fileno())
        path.hardlink_to(draft.name)
