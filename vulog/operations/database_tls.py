"""libpq's default is to try TLS and, without a word, to go on in plaintext if that fails."""

import os
from typing import Any

from django.conf import settings
from django.core import checks

THIS_MACHINE = ("", "localhost", "127.0.0.1", "::1")


def check_database_tls(**_options: object) -> list[checks.Warning]:
    database: dict[str, Any] = settings.DATABASES["default"]
    options = database["OPTIONS"]
    hosts = str(database.get("HOST") or options.get("host", "")).split(",")
    is_local = all(host.strip("[]") in THIS_MACHINE or host.startswith("/") for host in hosts)
    if is_local or options.get("sslmode") or os.environ.get("PGSSLMODE"):
        return []
    return [
        checks.Warning(
            "DATABASE_URL has no sslmode, so the books cross the network in plaintext whenever "
            "TLS fails.",
            hint="Add ?sslmode=verify-full, or ?sslmode=disable if plaintext is meant.",
            id="operations.W010",
        )
    ]
