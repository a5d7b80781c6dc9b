# ruff: noqa: F403
from vulog.settings.access import *
from vulog.settings.api import *
from vulog.settings.deployment import *
from vulog.settings.product import *
