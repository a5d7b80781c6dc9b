"""Holds the desks' event streams open. One task and one thread serve all those of a process.

A stream begins as an ordinary request, behind all the middleware. Its view leaves a `Watcher`
in the ASGI scope, and `Streams` then goes on with the response where Django left off.
"""

import asyncio
import json
import logging
import time
from collections import defaultdict
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from django.conf import settings
from django.db import close_old_connections
from django.utils import translation

from vulog import clock
from vulog.desk.updates.drawings import drawing_of
from vulog.desk.updates.pulse import Admission, Pulse, lapsed, pulses
from vulog.network.models import Post

logger = logging.getLogger(__name__)

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[Message, Receive, Send], Awaitable[None]]

# The key in the scope: a list, into which a view may put its watcher.
WATCHERS = "vulog.watchers"
# A browser that reads nothing is dropped. It catches up when it comes back.
MOST_UNREAD = 50


def event(news: dict[str, Any]) -> bytes:
    return f"data: {json.dumps(news, ensure_ascii=False, separators=(',', ':'))}\n\n".encode()


@dataclass(eq=False)
class Watcher:
    admission: Admission
    post: Post
    language: str | None
    register: bool
    # What its browser has, and the line's pulse when that was drawn.
    seen: str
    pulse: Pulse
    # None ends the stream.
    events: asyncio.Queue[bytes | None] = field(default_factory=asyncio.Queue)

    def catch_up(self, pulse: Pulse) -> bytes:
        """Empty if the writes changed nothing on this desk."""
        person = self.admission.person
        with translation.override(self.language):
            drawing = drawing_of(self.post, person, pulse, register=self.register)
        seen, self.seen, self.pulse = self.seen, drawing.version_for(person), pulse
        return b"" if seen == self.seen else event(drawing.news_for(person, seen))


# What to send each watcher. None ends its stream.
News = list[tuple[Watcher, bytes | None]]


class Streams:
    def __init__(self, application: Application) -> None:
        self._application = application
        self._watchers: set[Watcher] = set()
        self._watching: asyncio.Task[None] | None = None
        self._is_closed = False
        self.executor = ThreadPoolExecutor(max_workers=1, thread_name_prefix="desks")

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        handed_over: list[Watcher] = []

        async def all_but_the_end(message: Message) -> None:
            is_end = message["type"] == "http.response.body" and not message.get("more_body")
            if not (is_end and handed_over):
                await send(message)

        await self._application(scope | {WATCHERS: handed_over}, receive, all_but_the_end)
        if handed_over:
            if not self._is_closed:
                await self._follow(handed_over[0], receive, send)
            await send({"type": "http.response.body", "body": b""})

    def close(self) -> None:
        """A server that is stopping waits for its responses to end."""
        self._is_closed = True
        self._end(list(self._watchers))

    async def _follow(self, watcher: Watcher, receive: Receive, send: Send) -> None:
        async def end_when_left() -> None:
            while (await receive())["type"] != "http.disconnect":
                pass
            self._end([watcher])

        self._watchers.add(watcher)
        if self._watching is None or self._watching.done():
            self._watching = asyncio.create_task(self._watch())
        listening = asyncio.create_task(end_when_left())
        try:
            while body := await watcher.events.get():
                await send({"type": "http.response.body", "body": body, "more_body": True})
        finally:
            listening.cancel()
            self._watchers.discard(watcher)

    async def _watch(self) -> None:
        loop, beaten_at = asyncio.get_running_loop(), time.monotonic()

        def tell(news: News) -> None:
            loop.call_soon_threadsafe(self._tell, news)

        while self._watchers:
            await asyncio.sleep(settings.PULSE_SECONDS)
            if beat := time.monotonic() - beaten_at >= settings.STREAM_HEARTBEAT_SECONDS:
                beaten_at = time.monotonic()
            try:
                await loop.run_in_executor(self.executor, _look, list(self._watchers), tell, beat)
            except Exception:
                # The desks ask instead, and so learn what is wrong.
                logger.exception("The desks' streams are ended")
                self._end(list(self._watchers))

    def _tell(self, news: News) -> None:
        for watcher, body in news:
            if watcher not in self._watchers:
                continue
            if body is None or watcher.events.qsize() >= MOST_UNREAD:
                self._end([watcher])
            elif body:
                watcher.events.put_nowait(body)

    def _end(self, watchers: Sequence[Watcher]) -> None:
        for watcher in watchers:
            self._watchers.discard(watcher)
            watcher.events.put_nowait(None)


def _look(watchers: list[Watcher], tell: Callable[[News], None], with_heartbeat: bool) -> None:
    """One round, on one database connection. Each line is told as soon as it is drawn."""
    try:
        now = pulses()
        behind = [one for one in watchers if one.pulse != now[one.post.line_id]]
        checked = watchers if with_heartbeat else behind
        gone = lapsed([one.admission for one in checked]) if checked else set()
        if gone:
            tell([(one, None) for one in checked if one.admission in gone])
        by_line = defaultdict(list)
        for one in behind:
            if one.admission not in gone:
                by_line[one.post.line_id].append(one)
        for line, its in by_line.items():
            tell(_catch_up(its, now[line]))
        if with_heartbeat:
            # It sets the desks' clocks, and a desk that misses it knows that it is cut off.
            body = event({"now": clock.stamp(clock.now())})
            tell([(one, body) for one in watchers])
    finally:
        close_old_connections()


def _catch_up(watchers: Sequence[Watcher], pulse: Pulse) -> News:
    try:
        return [(watcher, watcher.catch_up(pulse)) for watcher in watchers]
    except Exception:
        logger.exception("The desks of %s could not be drawn", watchers[0].post.line_id)
        close_old_connections()
        return [(watcher, None) for watcher in watchers]
