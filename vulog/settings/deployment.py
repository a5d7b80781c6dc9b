"""Where and how this installation runs. It all comes from the environment, and writes nothing."""

import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from vulog.settings import addresses, variables
from vulog.settings.variables import count as _count

env = environ.Env()

DEMO = env.bool("VULOG_DEMO", default=False)


def _real(name: str, default: str = "") -> str:
    """A variable that describes the real installation. The demo sees none of these."""
    return default if DEMO else variables.text(name, default)


def _secret(name: str) -> str:
    return "" if DEMO else variables.secret(name)


_home = Path(variables.text("VULOG_DATA_DIR", "~/.local/share/vulog")).expanduser().resolve()
DATA_DIR = _home / "demo" if DEMO else _home

_given_key = _secret("VULOG_SECRET_KEY")
SECRET_KEY_FILE = None if _given_key else DATA_DIR / "secret-key"
try:
    SECRET_KEY = SECRET_KEY_FILE.read_text() if SECRET_KEY_FILE else _given_key
except OSError:
    # Enough for a command that signs nobody in. A server stores one before it starts.
    SECRET_KEY = secrets.token_urlsafe(50)
# Keys that are handed to every host. Without it they are made in the data folder.
KEYS_DIR = Path(_real("VULOG_KEYS_DIR")).expanduser() if _real("VULOG_KEYS_DIR") else None

# Processes

BIND = _real("VULOG_BIND", "127.0.0.1")
PORT = _count("VULOG_PORT", 8000)
WEB_PROCESSES = _count("VULOG_WEB_PROCESSES", 2)
WEB_THREADS = _count("VULOG_WEB_THREADS", 16)
WORKER_PROCESSES = _count("VULOG_WORKER_PROCESSES", 1)
SLOW_WORKER_PROCESSES = _count("VULOG_SLOW_WORKER_PROCESSES", 1)
PRINT_PIECE_ROWS = _count("VULOG_PRINT_PIECE_ROWS", 150)

# Addresses, the proxy and TLS

PUBLIC_URL = _real("VULOG_PUBLIC_URL", f"http://127.0.0.1:{PORT}").rstrip("/")
_public = urlsplit(PUBLIC_URL)
if _public.scheme not in ("http", "https") or not _public.hostname or _public.path:
    raise ImproperlyConfigured("VULOG_PUBLIC_URL must look like https://naplo.example.org.")
_other_hosts = _real("VULOG_ALLOWED_HOSTS").replace(",", " ").split()
ALLOWED_HOSTS = [_public.hostname, "127.0.0.1", "localhost", *_other_hosts]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

_tls = _public.scheme == "https"
PROXY_COUNT = 0 if DEMO else _count("VULOG_PROXY_COUNT", int(_tls), least=0)
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _tls
if _tls:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = _count("VULOG_HSTS_SECONDS", 365 * 24 * 3600, least=0, most=10**9)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
if DEMO:
    # Browsers share cookies between ports: trying the demo must sign nobody out of real books.
    SESSION_COOKIE_NAME = "demo_sessionid"

# The database

SQLITE_OPTIONS = {
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
}
_database: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "vulog.sqlite3",
    "OPTIONS": SQLITE_OPTIONS,
    "CONN_MAX_AGE": None,
}
DATABASE_TIMEOUT = _count("VULOG_DATABASE_TIMEOUT", 10, least=4, most=3600)
DATABASE_POOLER = not DEMO and variables.flag("VULOG_PGBOUNCER", default=False)
if _database_url := _secret("DATABASE_URL"):
    _database = addresses.postgresql_at(
        _database_url,
        # More would only wait for the GIL. A stream holds none.
        pool_size=_count("VULOG_DATABASE_POOL", WEB_THREADS // 2 + 2),
        timeout=DATABASE_TIMEOUT,
        pooler=DATABASE_POOLER,
    )
DATABASES = {"default": _database}

# Exports and timetable uploads

_OWN_STORAGES = {
    "folder": "vulog.storage.backends.DataFolderStorage",
    "database": "vulog.storage.backends.DatabaseStorage",
}
_storage = _real("VULOG_STORAGE", "database" if _database_url else "folder")
if _storage not in _OWN_STORAGES and "." not in _storage:
    raise ImproperlyConfigured("VULOG_STORAGE must be folder, database or a Django storage class.")
STORAGES = {
    "default": {
        "BACKEND": _OWN_STORAGES.get(_storage, _storage),
        "OPTIONS": {} if DEMO else variables.json_object("VULOG_STORAGE_OPTIONS"),
    },
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

# The broker. It carries only reminders: all that is owed is in the database.

# Short time-outs and no second try, so that a publisher learns at once of a dead broker.
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {"max_retries": 0}
CELERY_TASK_PUBLISH_RETRY = False
if _redis_url := _secret("REDIS_URL"):
    CELERY_BROKER_URL = addresses.broker_at(_redis_url)
    CELERY_BROKER_TRANSPORT_OPTIONS |= {"socket_connect_timeout": 2, "socket_timeout": 5}
    # Or a worker that loses Redis while it acknowledges a message never takes another.
    CELERY_BROKER_TRANSPORT_OPTIONS["ack_emulation"] = False
else:
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "vulog.operations.queues.spool:Transport"
    _spool = str(DATA_DIR / "broker")
    CELERY_BROKER_TRANSPORT_OPTIONS |= {"data_folder_in": _spool, "data_folder_out": _spool}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_DEFAULT_QUEUE = "default"
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BEAT_SCHEDULER = "vulog.operations.queues.beat:SteadyScheduler"

# A time-stamping authority (RFC 3161). Without one, nothing is stamped.
TSA_URL = _real("VULOG_TSA_URL")

# E-mail. Without a host nothing is sent.

EMAIL_HOST = _real("EMAIL_HOST")
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if EMAIL_HOST else 'dummy'}.EmailBackend"
EMAIL_HOST_USER = _real("EMAIL_HOST_USER")
EMAIL_HOST_PASSWORD = _secret("EMAIL_HOST_PASSWORD")
EMAIL_USE_SSL = not DEMO and variables.flag("EMAIL_USE_SSL", default=False)
EMAIL_USE_TLS = not DEMO and variables.flag("EMAIL_USE_TLS", default=not EMAIL_USE_SSL)
if EMAIL_USE_SSL and EMAIL_USE_TLS:
    raise ImproperlyConfigured("EMAIL_USE_TLS must be off, or not set, when EMAIL_USE_SSL is on.")
EMAIL_PORT = _count("EMAIL_PORT", 465 if EMAIL_USE_SSL else 587)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = _real("EMAIL_FROM", f"vulog@{_public.hostname}")

# Whom `vulog witness` tells, and how long a silent server may take before it does.
WITNESS_EMAILS = _real("VULOG_WITNESS_EMAIL").replace(",", " ").split()
WITNESS_SILENCE_MINUTES = _count("VULOG_WITNESS_SILENCE_MINUTES", 15, least=0)

# Logs: one JSON object a line, on standard error.

_level = (env.str("VULOG_LOG_LEVEL", default="") or ("WARNING" if DEMO else "INFO")).upper()
if _level not in ("DEBUG", "INFO", "WARNING", "ERROR"):
    raise ImproperlyConfigured("VULOG_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR.")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "vulog.operations.logs.JsonFormatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        **{name: {"level": _level} for name in ("vulog", "orders", "faults", "cab")},
    },
}
