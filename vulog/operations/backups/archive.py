"""A backup's layout. docs/backup.md describes it, and every later release must read it."""

import zipfile
from datetime import datetime
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

MARK = b"vulog backup"
MANIFEST = "manifest.json"
FILES = "files/"


class BackupError(Exception):
    """Its message is for the operator."""


class Manifest(BaseModel):
    format: Literal[1] = 1
    made_at: datetime
    demo: bool
    migrations: list[tuple[str, str]]
    rows: dict[str, int]
    files: list[str]
    # Each book's length and last hash.
    heads: dict[str, tuple[int, str]]

    def __str__(self) -> str:
        records = sum(length for length, _hash in self.heads.values())
        return (
            f"{records} records in {len(self.heads)} books and {len(self.files)} files, "
            f"as of {self.made_at:%Y-%m-%d %H:%M:%S} UTC"
        )


def member_of(table: str) -> str:
    return f"tables/{table}.jsonl"


def read_manifest(archive: zipfile.ZipFile) -> Manifest:
    if MANIFEST not in archive.namelist() or archive.comment != MARK:
        raise BackupError("This is not a vulog backup.")
    try:
        return Manifest.model_validate_json(archive.read(MANIFEST))
    except ValidationError as error:
        raise BackupError("The backup's manifest is damaged, or of a later release.") from error


def is_backup(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == MARK
    except zipfile.BadZipFile:
        return False
