"""The product's settings for `prepared_installation`, with a moved clock and cheap passwords."""

import os
from datetime import timedelta

from django.conf import global_settings

from tests.support.daytime import moved_clock
from vulog import clock
from vulog.settings import *  # noqa: F403
from vulog.settings import DATABASES

PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    *global_settings.PASSWORD_HASHERS,
]
clock.now = moved_clock(timedelta(seconds=float(os.environ["TEST_CLOCK_MOVED_SECONDS"])))
if "TEST_POOL_SECONDS" in os.environ:
    DATABASES["default"]["OPTIONS"]["pool"]["timeout"] = float(os.environ["TEST_POOL_SECONDS"])
