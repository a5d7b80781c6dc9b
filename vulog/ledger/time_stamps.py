"""Tokens of a time-stamping authority (RFC 3161). Its outage delays a token, and nothing else."""

import asyncio
import hashlib
import logging
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from typing import TYPE_CHECKING

from django.conf import settings

from vulog import clock
from vulog.ledger.models import Checkpoint, TimeStamp

if TYPE_CHECKING:
    from pyhanko.sign.timestamps import TimeStamper

logger = logging.getLogger(__name__)

WAIT_SECONDS = 3
# A later token would say little about that day.
STAMPED_WITHIN = timedelta(days=2)


def authority() -> "TimeStamper | None":
    if not settings.TSA_URL:
        return None
    from pyhanko.sign.timestamps import HTTPTimeStamper

    return HTTPTimeStamper(settings.TSA_URL, timeout=WAIT_SECONDS)


def stamp_daily_checkpoints() -> None:
    """It stops at the first failure. The next call goes on from there."""
    if not (stamper := authority()):
        return
    unstamped = Checkpoint.objects.filter(
        occasion=Checkpoint.Occasion.DAILY,
        signed_at__gte=clock.now() - STAMPED_WITHIN,
        time_stamp=None,
    )
    for checkpoint in unstamped.order_by("pk"):
        asking = stamper.async_timestamp(
            hashlib.sha256(checkpoint.statement.encode()).digest(), "sha256"
        )
        try:
            # An event loop cannot start in a thread that already runs one.
            with ThreadPoolExecutor(1) as thread:
                token = thread.submit(asyncio.run, asking).result().dump()
        except (OSError, ValueError) as error:
            logger.warning("The time-stamping authority gave no token: %r", error)
            return
        # Another worker may have stamped it meanwhile.
        TimeStamp.objects.get_or_create(checkpoint=checkpoint, defaults={"token": token})
