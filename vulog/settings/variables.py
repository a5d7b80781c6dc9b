"""Reads the environment. A value is taken as it stands, and an empty one counts as not set."""

import json
import os
from contextlib import suppress
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

_YES = ("1", "true", "yes", "y", "on", "ok")
_NO = ("0", "false", "no", "n", "off")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name) or default


def secret(name: str) -> str:
    """From the variable, or from the file that NAME_FILE names."""
    if not (path := text(f"{name}_FILE")):
        return text(name)
    if text(name):
        raise ImproperlyConfigured(f"{name}_FILE must not be set together with {name}.")
    try:
        value = Path(path).read_text().rstrip("\r\n")
    except (OSError, ValueError) as error:
        raise ImproperlyConfigured(f"{name}_FILE must name a readable file: {error}") from error
    if not value:
        raise ImproperlyConfigured(f"{name}_FILE must not name an empty file, as {path} is.")
    return value


def json_object(name: str) -> dict[str, object]:
    """It may hold a password, so it is read as a secret and never shown."""
    with suppress(json.JSONDecodeError):
        if isinstance(value := json.loads(secret(name) or "{}"), dict):
            return value
    raise ImproperlyConfigured(f"{name} must be a JSON object.")


def flag(name: str, default: bool) -> bool:
    word = text(name).strip().lower()
    if word and word not in _YES + _NO:
        raise ImproperlyConfigured(f"{name} must be 'on' or 'off', not '{text(name)}'.")
    return word in _YES if word else default


def count(name: str, default: int, least: int = 1, most: int = 65535) -> int:
    given = text(name, str(default))
    if not (given.isdecimal() and least <= int(given) <= most):
        raise ImproperlyConfigured(
            f"{name} must be a number from {least} to {most}, not '{given}'."
        )
    return int(given)
