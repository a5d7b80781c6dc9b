"""The default broker: a folder with a file for each message.

kombu's own filesystem transport moves each message through the temp folder, and stops without a
word when that is full. The underscored methods are those that a virtual transport must supply.
"""

import logging
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual
from kombu.utils.json import dumps, loads

logger = logging.getLogger(__name__)

LOOK_EVERY_SECONDS = 0.2


class Channel(virtual.Channel):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.folder = Path(self.connection.client.transport_options["data_folder_in"])
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)

    def _put(self, queue: str, payload: object, **_options: Any) -> None:
        # Under its final name, a worker could take the file while it is still empty.
        draft = self.folder / f"{time.time_ns()}_{uuid.uuid4()}"
        try:
            draft.write_text(dumps(payload), encoding="utf-8")
            draft.rename(f"{draft}.{queue}.msg")
        finally:
            draft.unlink(missing_ok=True)

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        """It needs no free space. Of two workers, the one that removes the file has the message."""
        for path in self._waiting(queue):
            try:
                content = path.read_bytes()
                path.unlink()
                return loads(content)
            except FileNotFoundError:
                continue
            except (OSError, ValueError) as error:
                logger.warning("The message %s was passed over: %s", path.name, error)
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._waiting(queue))

    def _purge(self, queue: str) -> int:
        waiting = self._waiting(queue)
        for path in waiting:
            path.unlink(missing_ok=True)
        return len(waiting)

    def _waiting(self, queue: str) -> list[Path]:
        return sorted(self.folder.glob(f"*.{queue}.msg"))


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "filesystem"
    polling_interval = LOOK_EVERY_SECONDS

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:
        # A worker notices a stop signal only between these calls, and asks to wait for seconds.
        super().drain_events(connection, timeout and min(timeout, LOOK_EVERY_SECONDS))
