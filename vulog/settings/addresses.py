"""Turns DATABASE_URL and REDIS_URL into what Django and Celery take."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

import environ
from django.core.exceptions import ImproperlyConfigured


def postgresql_at(url: str, *, pool_size: int, timeout: int, pooler: bool) -> dict[str, Any]:
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured("DATABASE_URL must start with postgres://; unset it for SQLite.")
    database: dict[str, Any] = environ.Env.db_url_config(url, engine="vulog.database.postgresql")
    given = database.get("OPTIONS", {})
    options: dict[str, Any] = {
        "connect_timeout": timeout // 2,
        # For a connection that a firewall has forgotten, while new ones get through.
        "keepalives_idle": timeout,
        "keepalives_interval": timeout,
        "keepalives_count": 2,
        # It concerns only `plain_sql`: Django's own queries are never prepared.
        "prepare_threshold": None if pooler else 1,
        "pool": {
            "min_size": 1,
            "max_size": pool_size,
            "timeout": timeout,
            # The pool waits longer after each failure; giving up early makes it start afresh.
            "reconnect_timeout": 5,
        },
    }
    if "," in f"{database['HOST']}{given.get('host', '')}":
        # Or libpq would settle for a standby.
        options["target_session_attrs"] = "read-write"
    return database | {"CONN_HEALTH_CHECKS": True, "OPTIONS": options | given}


def broker_at(url: str) -> str:
    address, _mark, query = url.partition("?")
    scheme, _mark, place = address.partition("://")
    options = dict(parse_qsl(query))
    if scheme == "rediss":
        # Left to itself, Celery accepts any certificate.
        options.setdefault("ssl_cert_reqs", "required")
        if options["ssl_cert_reqs"].lower().endswith("required"):
            options.setdefault("ssl_check_hostname", "true")
    elif scheme in ("unix", "redis+socket") or (scheme == "redis" and place.endswith(".sock")):
        scheme = "redis+socket"
        if "db" in options:
            options["virtual_host"] = options.pop("db")
    elif scheme in ("redis", "sentinel"):
        return url
    else:
        raise ImproperlyConfigured("REDIS_URL must start with redis://, rediss:// or unix://.")
    return f"{scheme}://{place}?{urlencode(options, safe='/')}".removesuffix("?")
