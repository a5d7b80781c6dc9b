import pytest

from tests.support.shifts import person
from vulog.network.models import Role


@pytest.fixture
def admin(shift, client):
    """The only administrator, signed in."""
    administrator = person("gazda", role=Role.ADMINISTRATOR)
    client.force_login(administrator)
    return administrator
