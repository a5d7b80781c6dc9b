"""A desk that is left open. It polls and saves as `static/desk/polling.js` makes a browser do.

Hundreds of these share the machine with the server, so they run in one thread, on bare streams.
"""

import asyncio
import json
import re
import time
from collections.abc import Callable
from contextlib import suppress
from urllib.parse import urlencode

from scripts.benchmark.desks import CSRF, FRESH_SECONDS, entry_form

POLL_SECONDS = 2
FIRST_RETRY_SECONDS = 0.2
Stream = tuple[asyncio.StreamReader, asyncio.StreamWriter]


class OpenDesk:
    def __init__(self, port: int, name: str, session: str) -> None:
        self.port, self.name, self._version = port, name, ""
        self._headers = (
            f"Host: 127.0.0.1\r\nCookie: sessionid={session}; csrftoken={CSRF}\r\n"
            f"X-CSRFToken: {CSRF}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        )
        # Kept connections, and when each was last used. A save does not wait for a poll's.
        self._idle: list[tuple[Stream, float]] = []
        self._saved = asyncio.Event()

    async def watch(self, shown: Callable[[str], None]) -> None:
        put_off = 0
        while True:
            whole = self._saved.is_set()
            self._saved.clear()
            status, screen = await self.poll(whole=whole)
            shown(screen)
            put_off = put_off + 1 if status == 202 else 0
            retry = FIRST_RETRY_SECONDS * 2 ** (put_off - 1) if put_off else POLL_SECONDS
            with suppress(TimeoutError):
                async with asyncio.timeout(min(retry, POLL_SECONDS)):
                    await self._saved.wait()

    async def poll(self, *, whole: bool = False) -> tuple[int, str]:
        if whole:
            self._version = ""
        status, text = await self._request(f"GET /posts/{self.name}/poll/?seen={self._version}")
        if status == 200:
            self._version = json.loads(text)["version"]
        return status, text

    async def save(self, duty: str, occurred_at: str = "", **values: str) -> float:
        """Gives the seconds that it took."""
        form, started = entry_form(self.name, duty, occurred_at, values), time.perf_counter()
        status, _text = await self._request(f"POST /posts/{self.name}/entries/", urlencode(form))
        assert status == 201
        self._saved.set()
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
        status, length = int(head[9:12]), re.search(rb"Content-Length: (\d+)", head)
        assert length or status == 204, head
        text = (await reader.readexactly(int(length[1]))).decode() if length else ""
        assert status < 300, f"{line}: {status} {text[:300]}"
        self._idle.append(((reader, writer), time.monotonic()))
        return status, text
