"""Beat's scheduler. It keeps no file, so a second beat or a full disk does it no harm."""

import logging
import time
from typing import Any

from celery.beat import ScheduleEntry, Scheduler

from vulog.operations.queues.broker import BrokerDown, queue_lengths

logger = logging.getLogger(__name__)

# Behind a stopped worker, one more "look for what is due" adds nothing.
LONGEST_QUEUE = 10


class SteadyScheduler(Scheduler):
    """Counts intervals on the monotonic clock; Celery's own pauses when the time steps back."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._due_at: dict[str, float] = {}
        super().__init__(*args, **kwargs)

    def tick(self, *_args: Any, **_kwargs: Any) -> float:
        """Sends what is due, and returns the seconds to sleep."""
        now = time.monotonic()
        for entry in self.schedule.values():
            if self._due_at.get(entry.name, now) <= now:
                self._due_at[entry.name] = now + entry.schedule.seconds
                self._send(entry)
        return max(0, min(self._due_at.values()) - time.monotonic())

    def install_default_entries(self, _schedule: object) -> None:
        """There are no results to clean up."""

    def _send(self, entry: ScheduleEntry) -> None:
        queue = self.app.amqp.router.route({}, entry.task)["queue"].name
        try:
            if queue_lengths()[queue] < LONGEST_QUEUE and entry.task in self.app.tasks:
                self.app.tasks[entry.task].delay()
        except BrokerDown as error:
            logger.warning("The broker is down, so %s was not sent: %s", entry.name, error)
