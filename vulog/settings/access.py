"""Signing in, and what a browser is allowed to do. docs/security.md gives the reasons."""

from datetime import timedelta

import environ

from vulog.settings import variables
from vulog.settings.deployment import DEMO

env = environ.Env()

AUTH_USER_MODEL = "network.Person"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "accounts:login"
AUTHENTICATION_BACKENDS = [
    "vulog.accounts.sessions.PasswordBackend",
    "vulog.accounts.openid.OpenIdBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {
        "NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["username", "name", "email"]},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
# Longer than a twelve-hour shift with its handovers.
SESSION_COOKIE_AGE = env.int("VULOG_SESSION_HOURS", default=16) * 3600

AXES_FAILURE_LIMIT = "vulog.network.signing.failure_limit"
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "vulog.network.signing.client_address"
AXES_USERNAME_FORM_FIELD = "username"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False
# The log names the address that guesses, but not the name: people type passwords there.
AXES_SENSITIVE_PARAMETERS = ["username"]
# network.signing asks axes itself: its middleware would replace a half-filled order with a
# lockout page, and its backend would store the whole posted form.
SILENCED_SYSTEM_CHECKS = ["axes.W002", "axes.W003"]

OTP_TOTP_ISSUER = "vulog"

OIDC_ISSUER = "" if DEMO else env.str("VULOG_OIDC_ISSUER", default="")
OIDC_RP_CLIENT_ID = variables.text("VULOG_OIDC_CLIENT_ID")
OIDC_RP_CLIENT_SECRET = "" if DEMO else variables.secret("VULOG_OIDC_CLIENT_SECRET")
OIDC_RP_SIGN_ALGO = env.str("VULOG_OIDC_ALGORITHM", default="RS256")
OIDC_AUTHENTICATION_CALLBACK_URL = "accounts:openid-callback"
OIDC_USE_PKCE = True
OIDC_TIMEOUT = 10
OIDC_TRUST_EMAIL = variables.flag("VULOG_OIDC_TRUST_EMAIL", default=False)
OIDC_HAS_SECOND_FACTOR = variables.flag("VULOG_OIDC_HAS_SECOND_FACTOR", default=False)

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

MAX_REQUEST_BYTES = 25 * 2**20
DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
# Far more than may be attached, so that the form itself refuses them and keeps what was typed.
DATA_UPLOAD_MAX_NUMBER_FILES = 100
