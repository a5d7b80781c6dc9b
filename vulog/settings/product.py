"""What the product is made of, the same on every installation."""

from pathlib import Path

import django_stubs_ext
import environ

django_stubs_ext.monkeypatch()
env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent.parent
# A wheel carries templates and fixtures inside the package; a checkout has them beside it.
BUNDLED_DIR = PACKAGE_DIR / "bundled" if (PACKAGE_DIR / "bundled").is_dir() else PACKAGE_DIR.parent

RULEBOOK_DIRS = [BUNDLED_DIR / "fixtures", *map(Path, env.list("VULOG_RULEBOOK_DIRS", default=[]))]

# Assumptions of ours: the instructions give no figure for these.
LATE_AFTER_MINUTES = env.int("VULOG_LATE_AFTER_MINUTES", default=15)
TRANSCRIPTION_GRACE_MINUTES = env.int("VULOG_TRANSCRIPTION_GRACE_MINUTES", default=24 * 60)
TRAIN_MEMORY_HOURS = env.int("VULOG_TRAIN_MEMORY_HOURS", default=12)
ESCALATE_AFTER_MINUTES = env.int("VULOG_ESCALATE_AFTER_MINUTES", default=30)
CAB_RECEIPT_MINUTES = env.int("VULOG_CAB_RECEIPT_MINUTES", default=5)
CAB_STATEMENT_MINUTES = env.int("VULOG_CAB_STATEMENT_MINUTES", default=15)
CAB_ACCESS_HOURS = env.int("VULOG_CAB_ACCESS_HOURS", default=16)
CAB_LAPSED_RUN_HOURS = env.int("VULOG_CAB_LAPSED_RUN_HOURS", default=2)

# The daily verification reads each old record once in so many days.
VERIFY_ALL_DAYS = max(1, env.int("VULOG_VERIFY_ALL_DAYS", default=30))
SWEEP_SECONDS = env.float("VULOG_SWEEP_SECONDS", default=5)
# How often a web process with open streams asks which lines have changed.
PULSE_SECONDS = 0.1
# static/desk/polling.js gives up on a stream after three of these.
STREAM_HEARTBEAT_SECONDS = 5

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "rest_framework",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "vulog.storage",
    "vulog.network",
    "vulog.rulebook",
    "vulog.ledger",
    "vulog.watch",
    "vulog.timetable",
    "vulog.logbook",
    "vulog.accounts",
    "vulog.printing",
    "orders",
    "faults",
    "cab",
    "vulog.desk",
    "vulog.audit",
    "vulog.api",
    "vulog.office",
    "vulog.paper",
    "vulog.rehearsal",
    "vulog.witness",
    "vulog.operations",
]
MIDDLEWARE = [
    "csp.middleware.CSPMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "vulog.accounts.middleware.chosen_language",
    "vulog.accounts.middleware.request_limits",
    "vulog.accounts.middleware.private_pages",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "vulog.accounts.typed_text.LoginRequired",
    "vulog.accounts.middleware.OwnPasswordFirst",
    "vulog.accounts.typed_text.AnswerToForm",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "vulog.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BUNDLED_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LANGUAGE_CODE = "hu"
LANGUAGES = [("hu", "Magyar"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 400 * 24 * 3600
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = "Europe/Budapest"
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE_DIR / "static"]
WHITENOISE_USE_FINDERS = True

CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "vulog.watch.tasks.sweep", "schedule": SWEEP_SECONDS},
    "cab-time": {"task": "cab.tasks.call_time", "schedule": 10},
    "escalate": {"task": "vulog.office.tasks.escalate", "schedule": 60},
    "resume-exports": {"task": "vulog.audit.tasks.resume_exports", "schedule": 60},
    "resume-prints": {"task": "vulog.printing.tasks.resume_prints", "schedule": 60},
    "resume-timetables": {"task": "vulog.timetable.tasks.resume_uploads", "schedule": 60},
    "forget-sessions": {"task": "vulog.accounts.tasks.forget_sessions", "schedule": 60 * 60},
    "daily-audit": {"task": "vulog.audit.tasks.daily_audit", "schedule": 10 * 60},
}
# Exports and e-mail wait on a queue of their own, so that they never delay the sweep.
CELERY_TASK_ROUTES = {
    "vulog.accounts.tasks.*": {"queue": "slow"},
    "vulog.audit.tasks.*": {"queue": "slow"},
    "vulog.office.tasks.*": {"queue": "slow"},
    "vulog.printing.tasks.*": {"queue": "slow"},
    "vulog.timetable.tasks.*": {"queue": "slow"},
}

# The prints that can grow. Each function takes a post and text arguments, and gives a `Printout`.
PRINTOUTS = {
    "fault-book": "faults.book.book_printout",
    "open-matters": "vulog.paper.sheets.open_matters_printout",
    "train-register": "vulog.train_register.sheets.register_printout",
}
