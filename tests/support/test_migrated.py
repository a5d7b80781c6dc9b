import shutil

import pytest

from tests.support.migrated import PACKAGES, digest_of_sources
from tests.support.served import ROOT


@pytest.fixture
def source(tmp_path):
    unread = shutil.ignore_patterns("__pycache__", "static", "locale")
    for name in (*PACKAGES, "fixtures", "tests/rulebooks"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=unread)
    return tmp_path


def test_the_kept_database_is_made_anew_for_what_goes_into_it_and_nothing_else(source):
    def counts(name):
        before = digest_of_sources(source)
        with (source / name).open("a") as file:
            file.write("# changed\n")
        return digest_of_sources(source) != before

    for name in (
        "vulog/ledger/migrations/9999_new.py",
        "vulog/ledger/triggers.py",
        "vulog/network/storing.py",
        "orders/catalog/loader.py",
        "fixtures/common/rulebook.yaml",
        "tests/rulebooks/test-line/network.yaml",
    ):
        assert counts(name), name
    assert not counts("vulog/operations/views.py")
