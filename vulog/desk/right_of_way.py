"""A redraw pauses while its process saves an entry, or the two would compete for the GIL."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event
from typing import Any

from django.db import connection

# An entry that takes longer is waiting for something else, and the desks must not wait with it.
LONGEST_SECONDS = 0.05


class RightOfWay:
    def __init__(self) -> None:
        # The newest entry: whether it is through, and when its right ends in any case.
        self._newest = Event(), 0.0

    @contextmanager
    def taken(self) -> Iterator[None]:
        through = Event()
        self._newest = through, time.monotonic() + LONGEST_SECONDS
        try:
            yield
        finally:
            through.set()

    @contextmanager
    def given(self) -> Iterator[None]:
        """It pauses after each query."""
        with connection.execute_wrapper(self._run_and_pause):
            yield

    def _run_and_pause(self, execute: Callable[..., Any], *query: Any) -> Any:
        result = execute(*query)
        through, until = self._newest
        if (seconds := until - time.monotonic()) > 0:
            through.wait(seconds)
        return result
