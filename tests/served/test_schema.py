"""vulog's quick way through the migrations must end where Django's own command does."""

import re

import pytest

from tests.support.installations import empty_installation, prepared_installation
from tests.support.served import SET_UPS
from vulog.database.schema import is_migrated, migrate

pytestmark = pytest.mark.served

SCHEMA = {
    "embedded": ["SELECT name, sql FROM sqlite_master"],
    "postgresql": [
        "SELECT table_name, column_name, udt_name, character_maximum_length, is_nullable, "
        "column_default, is_identity FROM information_schema.columns WHERE table_schema = 'public'",
        "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'",
        "SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint",
        "SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal",
    ],
}
ROWS = ["SELECT app, name FROM django_migrations", "SELECT codename FROM auth_permission"]


def rows(product, query):
    """The usual database comes through a dump, after which PostgreSQL brackets casts otherwise."""
    return {re.sub(r"[()]|::text(\[])?", "", str(row)) for row in product.query(query)}


@pytest.mark.parametrize("set_up", SET_UPS)
def test_an_empty_database_gets_the_schema_that_migrate_gives(set_up):
    with empty_installation(set_up) as quick, prepared_installation(set_up) as usual:
        quick.data_dir.mkdir()
        with quick.inside():
            migrate()
            assert is_migrated()

        for query in [*SCHEMA[set_up], *ROWS]:
            assert rows(quick, query) == rows(usual, query) != set()
