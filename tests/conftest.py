import gc

import pytest
from hypothesis import settings as hypothesis_settings

from tests.support.daytime import distance_to_daytime, moved_clock
from vulog import clock

pytest_plugins = [
    "tests.support.servers",
    "tests.support.served",
    "tests.support.browser",
    "tests.support.database",
    "tests.support.installations",
    "tests.support.selection",
]

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


def pytest_configure():
    gc.set_threshold(20_000)


def pytest_runtest_logstart():
    """Modules and caches stay for good, and looking through them again and again is slow."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def daytime():
    """It holds in every thread, so in the server that a browser visits too."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clock, "now", moved_clock(distance_to_daytime()))
        yield


@pytest.fixture(autouse=True)
def no_old_drawings():
    from vulog.desk.updates.drawings import forget_drawings

    forget_drawings()


@pytest.fixture
def shift(db):
    """A simulated morning. See `tests.support.shifts.Shifts`."""
    from tests.support.shifts import Shifts

    with Shifts() as shifts:
        yield shifts
