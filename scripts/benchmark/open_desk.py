"""A desk that is left open. It listens and saves as `static/desk/polling.js` makes a browser do.

A thousand of these share the machine with the server, so they run in one thread, on bare streams.
"""

import asyncio
import json
import re
import time
from collections.abc import AsyncIterator
from urllib.parse import urlencode

from scripts.benchmark.desks import CSRF, FRESH_SECONDS, entry_form
from scripts.benchmark.railway import Step

Stream = tuple[asyncio.StreamReader, asyncio.StreamWriter]


class OpenDesk:
    def __init__(self, port: int, name: str, session: str) -> None:
        self.port, self.name = port, name
        self._headers = (
            f"Host: 127.0.0.1\r\nCookie: sessionid={session}; csrftoken={CSRF}\r\n"
            f"X-CSRFToken: {CSRF}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        )
        # Kept connections, and when each was last used.
        self._idle: list[tuple[Stream, float]] = []

    async def connect(self) -> None:
        """It asks for the screen, and then listens from that version on, on the same connection."""
        _status, text = await self._request(f"GET /posts/{self.name}/poll/?since=")
        self._events, self._asker = self._idle.pop()[0]
        address = f"/posts/{self.name}/stream/?since={json.loads(text)['version']}"
        self._asker.write(f"GET {address} HTTP/1.1\r\n{self._headers}\r\n".encode())
        head = await self._events.readuntil(b"\r\n\r\n")
        assert b"text/event-stream" in head, head
        await self._next_event()

    async def updates(self) -> AsyncIterator[bytes]:
        """The events, without the heartbeats."""
        while True:
            if b'"version"' in (event := await self._next_event()):
                yield event

    async def _next_event(self) -> bytes:
        """The server sends each as one chunk."""
        size = int(await self._events.readuntil(b"\r\n"), 16)
        assert size, f"The stream of {self.name} has ended"
        return (await self._events.readexactly(size + 2))[:-2]

    async def save(self, step: Step, occurred_at: str = "") -> float:
        """Gives the seconds that it took."""
        form = entry_form(self.name, step.duty, occurred_at, step.values)
        body, started = urlencode(form | {"partners": step.partner}), time.perf_counter()
        status, _text = await self._request(f"POST /posts/{self.name}/entries/", body)
        assert status == 201
        return time.perf_counter() - started

    def hang_up(self) -> None:
        while self._idle:
            (_reader, writer), _used = self._idle.pop()
            writer.close()

    async def _request(self, line: str, body: str = "") -> tuple[int, str]:
        if self._idle and time.monotonic() - self._idle[-1][1] > FRESH_SECONDS:
            self.hang_up()
        reader, writer = (
            self._idle.pop()[0]
            if self._idle
            else await asyncio.open_connection("127.0.0.1", self.port)
        )
        sent = f"{line} HTTP/1.1\r\n{self._headers}Content-Length: {len(body)}\r\n\r\n{body}"
        writer.write(sent.encode())
        head = await reader.readuntil(b"\r\n\r\n")
        status, length = int(head[9:12]), re.search(rb"content-length: (\d+)", head.lower())
        assert length or status == 204, head
        text = (await reader.readexactly(int(length[1]))).decode() if length else ""
        assert status < 300, f"{line}: {status} {text[:300]}"
        self._idle.append(((reader, writer), time.monotonic()))
        return status, text
