"""The short code on an order, which is typed by hand when its QR code cannot be read."""

import re
import secrets

from django.conf import settings
from django.urls import reverse

# Crockford's base 32 has no I, L, O or U. Ten of them are 50 bits: too many to guess.
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("OIL", "011")


def new_code() -> str:
    return read_code("".join(secrets.choice(_ALPHABET) for _ in range(10)))


def read_code(typed: str) -> str:
    """As it is printed, or nothing if it cannot be a code."""
    signs = re.sub(r"[\s–-]", "", typed).upper().translate(_MISREAD)
    return f"{signs[:5]}-{signs[5:]}" if re.fullmatch(f"[{_ALPHABET}]{{10}}", signs) else ""


def check_address(code: str = "") -> str:
    path = reverse("orders:check", args=[code] if code else [])
    return f"{settings.PUBLIC_URL.rstrip('/')}{path}"
