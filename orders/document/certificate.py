"""The railway's certificate for the seal. Its faults show at start-up, before a train waits."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.core import checks

RENEW_WITHIN = timedelta(days=30)


def railway_certificate() -> tuple[bytes, str] | None:
    """The PKCS#12 file and its password. It never goes on a specimen."""
    if (named := os.environ.get("VULOG_SEAL_PKCS12")) and not settings.DEMO:
        return Path(named).read_bytes(), os.environ.get("VULOG_SEAL_PASSWORD", "")
    return None


@dataclass(frozen=True)
class Condition:
    """`problem` is in English, and blank if there is none."""

    valid_until: datetime | None
    problem: str
    can_seal: bool = True


def check_certificate(**_options: object) -> list[checks.Warning]:
    """Only warns: the log must run even if no order can be sealed."""
    problem = (condition := condition_of_certificate()) and condition.problem
    return [checks.Warning(f"VULOG_SEAL_PKCS12 {problem}", id="orders.W001")] if problem else []


def condition_of_certificate() -> Condition | None:
    """None if the installation seals with its own key."""
    try:
        if not (named := railway_certificate()):
            return None
        bundle, password = named
        key, certificate, _ = pkcs12.load_key_and_certificates(bundle, password.encode() or None)
        if not (key and certificate):
            raise ValueError("it needs both a private key and its certificate")
    except (OSError, ValueError) as error:
        return Condition(None, f"cannot be opened, so no order can be issued: {error}", False)
    until = certificate.not_valid_after_utc
    # Only here: pyHanko is slow to import, and most commands never seal.
    from orders.document.seal import trial_failure

    if failure := trial_failure(bundle, password):
        return Condition(until, f"cannot seal, so no order can be issued: {failure}", False)
    return Condition(until, next(_distrust_of(certificate), ""))


def _distrust_of(certificate: x509.Certificate) -> Iterator[str]:
    now, since = datetime.now(UTC), certificate.not_valid_before_utc
    if now < since:
        yield f"is not valid before {since:%Y-%m-%d}. PDF readers will distrust earlier seals."
    for extension in certificate.extensions:
        usage = extension.value
        if isinstance(usage, x509.KeyUsage) and not (
            usage.digital_signature or usage.content_commitment
        ):
            yield "is not meant for signing. PDF readers will distrust its seals."
    if (until := certificate.not_valid_after_utc) - RENEW_WITHIN < now:
        yield f"is valid only until {until:%Y-%m-%d}. PDF readers will distrust later seals."
