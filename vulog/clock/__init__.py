"""The one source of the present moment, so that a rehearsal can simulate it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

LOCAL = ZoneInfo("Europe/Budapest")

_simulated: ContextVar[datetime | None] = ContextVar("simulated_now", default=None)


def now() -> datetime:
    return _simulated.get() or datetime.now(UTC)


@contextmanager
def simulated(moment: datetime) -> Iterator[None]:
    token = _simulated.set(moment.astimezone(UTC))
    try:
        yield
    finally:
        _simulated.reset(token)


def minute_of(moment: datetime) -> datetime:
    """Event times are whole minutes, as on paper, so typed and default times sort alike."""
    return moment.astimezone(UTC).replace(second=0, microsecond=0)


def local(moment: datetime) -> datetime:
    return moment.astimezone(LOCAL)


def stamp(moment: datetime) -> str:
    """The form in which a record holds a time."""
    return moment.astimezone(UTC).isoformat().replace("+00:00", "Z")


def span_of_days(first: date, last: date) -> tuple[datetime, datetime]:
    """From the first local midnight up to, but without, the one that ends the last day."""
    start = datetime.combine(first, time.min, LOCAL)
    end = datetime.combine(last + timedelta(days=1), time.min, LOCAL)
    return start.astimezone(UTC), end.astimezone(UTC)
