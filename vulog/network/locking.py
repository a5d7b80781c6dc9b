"""One writer at a time on a line, which makes a guard and its write atomic across posts."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import transaction

from vulog.database.plain_sql import fetch

_held: ContextVar[tuple[str, ...]] = ContextVar("locked_lines", default=())
_revision: ContextVar[str] = ContextVar("locked_revision")


@contextmanager
def line_locked(line: str) -> Iterator[str]:
    """A transaction that holds the line's lock. It yields the line's revision, and may nest."""
    if _held.get()[-1:] == (line,):
        yield _revision.get()
        return
    with transaction.atomic():
        # One statement takes the row lock, wakes the desks and tells whether caches hold.
        ((revision,),) = fetch(
            "UPDATE network_line SET changes = changes + 1 WHERE slug = %s RETURNING revision", line
        )
        held, known = _held.set((*_held.get(), line)), _revision.set(revision)
        try:
            yield revision
        finally:
            _held.reset(held)
            _revision.reset(known)
