import pytest

from vulog.timetable.versions.importing import import_file


@pytest.fixture
def saved(tmp_path):
    def save(content, name="menetrend.zip"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def load(shift, saved):
    """Imports a file's content on the simulated morning."""
    return lambda content: import_file(saved(content))
