"""`fixtures.tar.xz` holds the rulebook folders of release 1.0.0. Never remake it to pass."""

import shutil
import tarfile
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    root = tmp_path_factory.mktemp("released")
    with tarfile.open(Path(__file__).with_name("fixtures.tar.xz")) as archive:
        archive.extractall(root, filter="data")
    return root


@pytest.fixture
def keep(released, tmp_path, settings):
    """Has these folders of 1.0.0 take the place of today's, as an installation's own do."""
    settings.RULEBOOK_DIRS = [*settings.RULEBOOK_DIRS, tmp_path]

    def copy(*names):
        for name in names:
            shutil.copytree(released / name, tmp_path / name)
        return tmp_path

    return copy
