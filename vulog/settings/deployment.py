"""Where and how this installation runs. It all comes from the environment."""

from pathlib import Path

import environ

env = environ.Env()

DATA_DIR = Path(env.str("VULOG_DATA_DIR", default=str(Path.home() / ".local/share/vulog")))
DEMO = env.bool("VULOG_DEMO", default=False)
PUBLIC_URL = env.str("VULOG_PUBLIC_URL", default="http://127.0.0.1:8000")
SECRET_KEY = env.str("VULOG_SECRET_KEY", default="development")
ALLOWED_HOSTS = ["127.0.0.1", "localhost"]

SQLITE_OPTIONS = {
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
}
if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db("DATABASE_URL")}
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "vulog.sqlite3",
            "OPTIONS": SQLITE_OPTIONS,
        }
    }
