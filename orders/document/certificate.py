"""The railway's certificate for the seal. Its faults show at start-up, before a train waits."""

import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.core import checks

RENEW_WITHIN = timedelta(days=30)


def railway_certificate() -> tuple[bytes, str] | None:
    """The PKCS#12 file and its password. It never goes on a specimen."""
    if (named := os.environ.get("VULOG_SEAL_PKCS12")) and not settings.DEMO:
        return Path(named).read_bytes(), os.environ.get("VULOG_SEAL_PASSWORD", "")
    return None


def check_certificate(**_options: object) -> list[checks.Warning]:
    """Only warns: the log must run even if no order can be sealed."""
    try:
        problem = _problem()
    except (OSError, ValueError) as error:
        problem = f"cannot be opened, so no order can be issued: {error}"
    return [checks.Warning(f"VULOG_SEAL_PKCS12 {problem}", id="orders.W001")] if problem else []


def _problem() -> str:
    if not (named := railway_certificate()):
        return ""
    bundle, password = named
    key, certificate, _chain = pkcs12.load_key_and_certificates(bundle, password.encode() or None)
    if not (key and certificate):
        raise ValueError("it needs both a private key and its certificate")
    until = certificate.not_valid_after_utc
    if until - RENEW_WITHIN < datetime.now(UTC):
        return f"is valid only until {until:%Y-%m-%d}. PDF readers will distrust later seals."
    return ""
