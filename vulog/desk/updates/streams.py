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
from typing import Any, TypeVar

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
Result = TypeVar("Result")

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
        beaten_at = time.monotonic()
        while self._watchers:
            await asyncio.sleep(settings.PULSE_SECONDS)
            try:
                await self._tell_changes()
                if time.monotonic() - beaten_at >= settings.STREAM_HEARTBEAT_SECONDS:
                    beaten_at = time.monotonic()
                    await self._beat()
            except Exception:
                # The desks ask instead, and so learn what is wrong.
                logger.exception("The desks' streams are ended")
                self._end(list(self._watchers))

    async def _tell_changes(self) -> None:
        watchers, now = list(self._watchers), await self._in_thread(pulses)
        by_line = defaultdict(list)
        for one in await self._admitted([w for w in watchers if w.pulse != now[w.post.line_id]]):
            by_line[one.post.line_id].append(one)
        for line, behind in by_line.items():
            try:
                events = await self._in_thread(_catch_up, behind, now[line])
            except Exception:
                logger.exception("The desks of %s could not be drawn", line)
                self._end(behind)
            else:
                for watcher, body in zip(behind, events, strict=True):
                    self._tell(watcher, body)

    async def _beat(self) -> None:
        """It sets the desks' clocks, and a desk that misses it knows that it is cut off."""
        admitted = await self._admitted(list(self._watchers))
        body = event({"now": clock.stamp(clock.now())})
        for watcher in admitted:
            self._tell(watcher, body)

    async def _admitted(self, watchers: list[Watcher]) -> list[Watcher]:
        """It ends the streams of the others."""
        gone = await self._in_thread(lapsed, [w.admission for w in watchers]) if watchers else ()
        self._end([one for one in watchers if one.admission in gone])
        return [one for one in watchers if one in self._watchers]

    def _tell(self, watcher: Watcher, body: bytes) -> None:
        if watcher.events.qsize() >= MOST_UNREAD:
            self._end([watcher])
        elif body:
            watcher.events.put_nowait(body)

    def _end(self, watchers: Sequence[Watcher]) -> None:
        for watcher in watchers:
            self._watchers.discard(watcher)
            watcher.events.put_nowait(None)

    async def _in_thread(self, work: Callable[..., Result], *arguments: Any) -> Result:
        def as_a_request() -> Result:
            try:
                return work(*arguments)
            finally:
                close_old_connections()

        return await asyncio.get_running_loop().run_in_executor(self.executor, as_a_request)


def _catch_up(watchers: Sequence[Watcher], pulse: Pulse) -> list[bytes]:
    return [watcher.catch_up(pulse) for watcher in watchers]
