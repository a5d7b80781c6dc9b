import pytest

from tests.support.shifts import dispatcher


@pytest.fixture
def desk(shift, client):
    """Alsó's dispatcher, on duty and signed in at 06:00 on 2 March 2026."""
    shift.begin("also")
    client.force_login(dispatcher("also"))
    return client
