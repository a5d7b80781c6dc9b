"""What the broker says of its queues."""

from django.conf import settings
from kombu.exceptions import KombuError

from vulog.celery import app

SLOW_QUEUE = "slow"


class BrokerDown(Exception):
    pass


def queue_lengths() -> dict[str, int]:
    """How many messages wait in each queue."""
    with app.connection_for_write() as connection:
        try:
            channel = connection.default_channel
            return {
                queue: channel.queue_declare(queue).message_count
                for queue in (settings.CELERY_TASK_DEFAULT_QUEUE, SLOW_QUEUE)
            }
        except (
            KombuError,
            OSError,
            *connection.connection_errors,
            *connection.channel_errors,
        ) as error:
            raise BrokerDown(str(error)) from error
