"""The two storages that need no further service."""

from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from django.conf import settings
from django.core.files import File
from django.core.files.storage import FileSystemStorage, Storage
from django.db import transaction
from django.db.models import Sum
from django.db.models.functions import Length

from vulog.storage.models import Piece

PIECE_BYTES = 2**20


class DataFolderStorage(FileSystemStorage):
    @property
    def base_location(self) -> str:
        return str(settings.DATA_DIR)

    location = base_location


class DatabaseStorage(Storage):
    """Every host sees it, and it fails over with the books. A file appears whole or not at all."""

    def _save(self, name: str, content: "File[bytes]") -> str:
        with transaction.atomic():
            # Piece 0 is empty, so that an empty file exists too.
            Piece.objects.create(name=name, number=0, content=b"")
            for number, chunk in enumerate(content.chunks(PIECE_BYTES), 1):
                Piece.objects.create(name=name, number=number, content=chunk)
        return name

    def _open(self, name: str, mode: str = "rb") -> "File[Any]":
        """A copy on the local disk, so that a download once begun does not need the database."""
        keys = list(Piece.objects.filter(name=name).order_by("number").values_list("pk", flat=True))
        if not keys:
            raise FileNotFoundError(name)
        Path(settings.DATA_DIR).mkdir(mode=0o700, parents=True, exist_ok=True)
        copy = TemporaryFile(dir=settings.DATA_DIR)  # noqa: SIM115
        try:
            for key in keys:
                if not (piece := Piece.objects.filter(pk=key).first()):
                    raise FileNotFoundError(name)
                copy.write(piece.content)
            copy.seek(0)
        except BaseException:
            copy.close()
            raise
        return File(copy, name)

    def delete(self, name: str) -> None:
        Piece.objects.filter(name=name).delete()

    def exists(self, name: str) -> bool:
        return Piece.objects.filter(name=name).exists()

    def size(self, name: str) -> int:
        size: int | None = Piece.objects.filter(name=name).aggregate(n=Sum(Length("content")))["n"]
        if size is None:
            raise FileNotFoundError(name)
        return size

    def listdir(self, path: str) -> tuple[list[str], list[str]]:
        start = f"{path.rstrip('/')}/" if path else ""
        firsts = Piece.objects.filter(name__startswith=start, number=0)
        below = [name.removeprefix(start) for name in firsts.values_list("name", flat=True)]
        folders = {name.partition("/")[0] for name in below if "/" in name}
        return sorted(folders), sorted(name for name in below if "/" not in name)
