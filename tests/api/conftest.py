import pytest

from tests.api.calling import Caller
from tests.support.shifts import dispatcher


@pytest.fixture
def also(shift):
    """A program with the token of Alsó's dispatcher, who is on duty."""
    shift.begin("also")
    return Caller(dispatcher("also"))
