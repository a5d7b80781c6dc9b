"""Django's password backend, under the name that stored sessions know it by."""

from django.contrib.auth.backends import ModelBackend


class PasswordBackend(ModelBackend):
    pass
