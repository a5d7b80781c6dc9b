"""The ASGI application: Django in a pool of threads, and the desks' streams beside it.

Django's own ASGI handler would start a thread for each request, and keep it while a stream lasts.
"""

import asyncio
import signal
import threading
from types import FrameType
from typing import Any
from wsgiref.types import WSGIApplication

from a2wsgi import WSGIMiddleware
from django.conf import settings

from vulog.desk.updates.streams import Message, Receive, Send, Streams


class Site:
    def __init__(self, django: WSGIApplication) -> None:
        wrap: Any = WSGIMiddleware
        self.django = wrap(django, workers=settings.WEB_THREADS)
        self.streams = Streams(self.django)

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            self._close_streams_on_stop()
        else:
            # WSGI spells "_" and "-" alike, so these could pass for headers that the proxy sets.
            scope["headers"] = [one for one in scope["headers"] if b"_" not in one[0]]
        await self.streams(scope, receive, send)

    def _close_streams_on_stop(self) -> None:
        """ASGI tells of a stop only after all responses have ended, which streams never do."""
        if threading.current_thread() is not threading.main_thread():
            return
        loop = asyncio.get_running_loop()
        servers_own = {one: signal.getsignal(one) for one in (signal.SIGINT, signal.SIGTERM)}

        def stop(number: int, frame: FrameType | None) -> None:
            loop.call_soon_threadsafe(self.streams.close)
            if callable(handler := servers_own[signal.Signals(number)]):
                handler(number, frame)

        for number in servers_own:
            signal.signal(number, stop)
