"""The cab's secrets. Each is derived from the installation's secret key or stored as a digest."""

import re
import secrets

import segno
from django.conf import settings
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

# Digits, because they are dictated over a radio and typed with a thumb.
DIGITS = 12
_PHONE_SECRET = re.compile(r"cab_[A-Za-z0-9_-]{32,100}")
_ENTRANCE = re.compile(r"([0-9A-Z]{5}-[0-9A-Z]{5})\.([0-9a-f]{20})")


def new_seed() -> str:
    return secrets.token_hex(16)


def code_from(seed: str) -> str:
    return f"{int(_keyed('code', seed), 16) % 10**DIGITS:0{DIGITS}}"


def in_groups(code: str) -> str:
    return " ".join(re.findall(".{4}", code))


def read_digits(typed: str) -> str:
    """Nothing, if it cannot be a code."""
    digits = re.sub(r"[\s.–-]", "", typed)
    return digits if re.fullmatch(f"[0-9]{{{DIGITS}}}", digits) else ""


def digest_of(secret: str) -> str:
    """Keyed, so that a copy of the database is not enough to try every code."""
    return _keyed("digest", secret)


def new_phone_secret() -> str:
    return f"cab_{secrets.token_urlsafe(32)}"


def is_phone_secret(text: str) -> bool:
    return bool(_PHONE_SECRET.fullmatch(text))


def entrance_of(check_code: str) -> str:
    """What an order's QR code holds. PDFs go into exports, so this only asks to be admitted."""
    return f"{check_code}.{_keyed('entrance', check_code)[:20]}"


def read_entrance(typed: str) -> str:
    """The check code of the order that bears this entrance, or nothing."""
    found = _ENTRANCE.fullmatch(typed)
    return found[1] if found and constant_time_compare(typed, entrance_of(found[1])) else ""


def page_address(code: str = "") -> str:
    """A browser never sends what follows the #, so no log can hold it."""
    return f"{settings.PUBLIC_URL}{reverse('cab:page')}{f'#{code}' if code else ''}"


def qr_of(code: str, *, border: int) -> str:
    picture = segno.make_qr(page_address(code), error="m")
    return picture.svg_inline(border=border, omitsize=True, light="#fff")


def _keyed(purpose: str, text: str) -> str:
    return salted_hmac(f"cab {purpose}", text, algorithm="sha256").hexdigest()
