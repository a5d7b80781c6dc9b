import logging
import os
from typing import Any

from celery import Celery, Task, signals
from kombu.exceptions import KombuError

logger = logging.getLogger(__name__)


class Reminder(Task):
    """A task only points at work that the database holds, and that beat looks for anyway.

    So a dead broker delays that work, and must never fail the request that asked for it.
    """

    def apply_async(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().apply_async(*args, **kwargs)
        except (KombuError, OSError) as error:
            logger.warning("The broker did not take %s: %s", self.name, error)
            return None


@signals.setup_logging.connect
def keep_djangos_logging(**_signal: object) -> None:
    """Celery replaces the log handlers unless this signal has a receiver."""


os.environ.setdefault("DJANGO_SETTINGS_MODULE", "vulog.settings")
app = Celery("vulog", task_cls=Reminder)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
