"""kombu's filesystem transport, made safe against a kill or a full disk in mid-write."""

import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps

LOOK_EVERY_SECONDS = 0.2


class Channel(filesystem.Channel):
    # Bindings stay in memory. kombu rewrites their file in place, and cannot read a torn one.
    supports_fanout = False
    get_table = virtual.Channel.get_table
    _delete = virtual.Channel._delete

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_in).mkdir(mode=0o700, parents=True, exist_ok=True)

    def _put(self, queue: str, payload: object, **_options: Any) -> None:
        # kombu writes under the final name, where a worker may take the file while it is empty.
        draft = Path(self.data_folder_out) / f"{time.time_ns()}_{uuid.uuid4()}"
        try:
            draft.write_text(dumps(payload), encoding="utf-8")
            draft.rename(f"{draft}.{queue}.msg")
        finally:
            draft.unlink(missing_ok=True)

    def _get(self, queue: str) -> Any:
        try:
            return super()._get(queue)
        except ValueError as torn_by_a_power_cut:
            raise Empty from torn_by_a_power_cut


class Transport(filesystem.Transport):
    Channel = Channel
    polling_interval = LOOK_EVERY_SECONDS

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:
        # A worker notices a stop signal only between these calls, and asks to wait for seconds.
        super().drain_events(connection, timeout and min(timeout, LOOK_EVERY_SECONDS))
