"""The product's clock in tests: it runs, but from a fixed morning and not from the present.

So no test meets midnight, the new year or a clock change unless it asks for one.
"""

from datetime import UTC, datetime

from vulog import clock

DAYTIME = datetime(2026, 4, 14, 10, 0, tzinfo=clock.LOCAL)


def distance_to_daytime():
    return DAYTIME - datetime.now(UTC)


def moved_clock(distance):
    """A stand-in for `clock.now`. A simulated moment still comes first."""
    return lambda: clock._simulated.get() or datetime.now(UTC) + distance
