import pytest
from hypothesis import settings as hypothesis_settings

pytest_plugins = ["tests.support.database", "tests.support.browser", "tests.support.served"]

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture
def shift(db):
    """A simulated morning. See `tests.support.shifts.Shifts`."""
    from tests.support.shifts import Shifts

    with Shifts() as shifts:
        yield shifts
