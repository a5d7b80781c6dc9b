"""Whether a desk has anything to redraw. Every open desk asks this every two seconds."""

import time
from dataclasses import dataclass
from typing import ClassVar
from zlib import crc32

from django.conf import settings
from django.utils.crypto import salted_hmac

from vulog import clock
from vulog.plain_sql import fetch
from vulog.watch.selectors import silent_before

# Trains drop off the list and days turn without any write.
REDRAWN_EVERY_SECONDS = 300


@dataclass(frozen=True)
class Pulse:
    """One reading of the whole network, which a process's polls share for a moment."""

    taken_at: float
    # By post: how many writes its line has had.
    changes: dict[str, int]
    sessions: dict[str, int]
    worker_is_silent: bool

    _latest: ClassVar["Pulse | None"] = None

    @classmethod
    def lately(cls) -> "Pulse":
        latest = cls._latest
        if latest is None or time.monotonic() - latest.taken_at >= settings.PULSE_SECONDS:
            latest = cls._latest = cls._take()
        return latest

    @classmethod
    def _take(cls) -> "Pulse":
        started = time.monotonic()
        found: dict[str, dict[str, int]] = {"post": {}, "session": {}, "sweep": {}}
        for kind, name, count in fetch(
            "SELECT 'post', post.slug, changes FROM network_post AS post "
            "JOIN network_line ON post.line_id = network_line.slug "
            "UNION ALL SELECT 'session', session_key, 0 FROM django_session WHERE expire_date > %s "
            "UNION ALL SELECT 'sweep', '', 0 FROM watch_heartbeat WHERE swept_at >= %s",
            *(clock.now(), silent_before()),
        ):
            found[kind][name] = count
        return cls(started, found["post"], found["session"], not found["sweep"])

    def version(self, post: str, session: str, changes: int | None = None) -> str:
        """The same for as long as the screen is. `changes` is a count newer than this reading's.

        It is signed, so showing it proves that this session was lately given this very screen.
        """
        changes = self.changes.get(post) if changes is None else changes
        # Each post has its own moment, or all desks would redraw in the same second.
        period = (int(clock.now().timestamp()) + crc32(post.encode())) // REDRAWN_EVERY_SECONDS
        shown = f"{post} {session} {changes} {period} {self.worker_is_silent}"
        return salted_hmac(__name__, shown, algorithm="sha256").hexdigest()[:20]
