import pytest
from django.apps import apps
from django.core.files.base import ContentFile

from vulog.operations.backups.tables import tables_in
from vulog.storage import backends
from vulog.storage.models import Piece


@pytest.fixture
def storage(db, monkeypatch):
    monkeypatch.setattr(backends, "PIECE_BYTES", 4)
    return backends.DatabaseStorage()


@pytest.mark.parametrize("content", [b"", b"\0\xff", b"1234", b"0123456789" * 5])
def test_a_file_comes_back_as_it_was(storage, content):
    storage.save("exports/a.zip", ContentFile(content))
    with storage.open("exports/a.zip") as file:
        storage.save("exports/old/b.zip", ContentFile(b"other"))
        assert storage.size("exports/a.zip") == len(content)
        assert storage.listdir("exports") == (["old"], ["a.zip"])
        storage.delete("exports/a.zip")
        assert file.read() == content
    with pytest.raises(FileNotFoundError):
        storage.open("exports/a.zip")


def test_a_file_that_breaks_off_is_not_there(storage):
    class Breaking(ContentFile):
        def chunks(self, _size):
            yield b"1234"
            raise OSError("no more")

    with pytest.raises(OSError, match="no more"):
        storage.save("exports/a.zip", Breaking(b""))
    assert not Piece.objects.exists()


def test_a_backup_leaves_the_files_out():
    assert Piece not in tables_in(apps).values()
