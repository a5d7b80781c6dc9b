"""Whether a desk has anything to redraw. Every open desk asks this every two seconds."""

import time
from dataclasses import dataclass
from typing import ClassVar
from zlib import crc32

from django.conf import settings
from django.utils.crypto import constant_time_compare, salted_hmac

from vulog import clock
from vulog.database.plain_sql import fetch, one_of
from vulog.watch.selectors import silent_before

# Trains drop off the list and days turn without any write.
REDRAWN_EVERY_SECONDS = 300


@dataclass(frozen=True)
class Pulse:
    """One reading of the whole network, which a process's polls share for a moment."""

    taken_at: float
    # By post: how many writes its line has had.
    changes: dict[str, int]
    ended_sessions: set[str]
    worker_is_silent: bool

    _latest: ClassVar["Pulse | None"] = None
    # The sessions that poll this process, and when each last did. Readings ask about these alone,
    # because strangers can fill the table by starting single sign-ons.
    _polling: ClassVar[dict[str, float]] = {}

    @classmethod
    def lately(cls) -> "Pulse":
        latest = cls._latest
        if latest is None or time.monotonic() - latest.taken_at >= settings.PULSE_SECONDS:
            latest = cls._latest = cls._take()
        return latest

    @classmethod
    def _take(cls) -> "Pulse":
        started = time.monotonic()
        for session, polled_at in cls._polling.copy().items():
            if started - polled_at > REDRAWN_EVERY_SECONDS:
                cls._polling.pop(session, None)
        sessions = list(cls._polling)
        listed, keys = one_of(sessions)
        found: dict[str, dict[str, int]] = {"post": {}, "session": {}, "sweep": {}}
        for kind, name, count in fetch(
            "SELECT 'post', post.slug, changes FROM network_post AS post "
            "JOIN network_line ON post.line_id = network_line.slug "
            "UNION ALL SELECT 'session', session_key, 0 FROM django_session "
            f"WHERE session_key {listed} AND expire_date > %s "
            "UNION ALL SELECT 'sweep', '', 0 FROM watch_heartbeat WHERE swept_at >= %s",
            *(keys, clock.now(), silent_before()),
        ):
            found[kind][name] = count
        return cls(started, found["post"], sessions - found["session"].keys(), not found["sweep"])

    def version(self, post: str, session: str, changes: int | None) -> str:
        """The same for as long as the screen is.

        It is signed, so showing it proves that this session was lately given this very screen.
        """
        # Each post has its own moment, or all desks would redraw in the same second.
        period = (int(clock.now().timestamp()) + crc32(post.encode())) // REDRAWN_EVERY_SECONDS
        shown = f"{post} {session} {changes} {period} {self.worker_is_silent}"
        return salted_hmac(__name__, shown, algorithm="sha256").hexdigest()[:20]

    def still_shows(self, seen: str, post: str, session: str) -> bool:
        if not constant_time_compare(seen, self.version(post, session, self.changes.get(post))):
            return False
        self._polling[session] = time.monotonic()
        return session not in self.ended_sessions
