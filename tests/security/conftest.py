import pytest
from django.test import override_settings

from tests.security.books import keep_books
from tests.security.visitors import Door, invite, rolled_back
from tests.security.walking import Walk
from tests.support.shifts import Shifts, person


@pytest.fixture(scope="module")
def walk(django_db_setup, django_db_blocker, tmp_path_factory):
    own_keys = override_settings(DATA_DIR=tmp_path_factory.mktemp("data"))
    with django_db_blocker.unblock(), own_keys, rolled_back(), Shifts() as shift:
        visitors = invite()
        yield Walk(visitors, keep_books(shift, person("ellenor")), Door())
