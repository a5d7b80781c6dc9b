"""Signing in, and what a browser is allowed to do."""

AUTH_USER_MODEL = "network.Person"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
