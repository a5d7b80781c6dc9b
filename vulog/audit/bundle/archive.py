"""The ZIP itself: it hashes what goes in, and ends with the signed manifest and the seal."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from vulog import clock
from vulog.ledger.keys import SigningKey

SEAL_LABEL = b"vulog-seal:"
SIGNATURE_LENGTH = 128
CHUNK = 1 << 20


class Archive:
    def __init__(self, file: IO[bytes], spool_folder: Path) -> None:
        self.file, self.spool_folder = file, spool_folder
        self.zip = ZipFile(file, "w")
        self.listed: dict[str, dict[str, Any]] = {}
        self._time = clock.local(clock.now()).timetuple()[:6]

    def add(self, name: str, content: bytes, *, compress: bool = True) -> None:
        self.zip.writestr(self._entry(name, compress), content)
        self.listed[name] = {"sha256": hashlib.sha256(content).hexdigest(), "size": len(content)}

    @contextmanager
    def spooled(self, name: str, *, compress: bool = True) -> Iterator[IO[bytes]]:
        """A ZIP takes one member at a time, so those that grow together wait in files.

        A member that stays empty is left out.
        """
        with TemporaryFile(dir=self.spool_folder) as spool:
            yield spool
            entry, digest = self._entry(name, compress), hashlib.sha256()
            entry.file_size = spool.seek(0, 2)
            if not entry.file_size:
                return
            spool.seek(0)
            with self.zip.open(entry, "w") as member:
                while chunk := spool.read(CHUNK):
                    member.write(chunk)
                    digest.update(chunk)
            self.listed[name] = {"sha256": digest.hexdigest(), "size": entry.file_size}

    def seal(self, manifest: Mapping[str, Any], key: SigningKey) -> None:
        """The ZIP's comment signs every byte before it, which the manifest alone cannot do."""
        whole = {**manifest, "keys": key.lineage, "files": self.listed}
        text = json.dumps(whole, ensure_ascii=False, indent=1).encode()
        self.zip.writestr(self._entry("manifest.json", True), text)
        self.zip.writestr(self._entry("manifest.sig", False), key.sign("manifest", text))
        self.zip.comment = SEAL_LABEL + b"0" * SIGNATURE_LENGTH
        self.zip.close()
        self.file.truncate(self.file.seek(-SIGNATURE_LENGTH, 2))
        self.file.seek(0)
        digest = hashlib.sha256()
        while chunk := self.file.read(CHUNK):
            digest.update(chunk)
        self.file.write(key.sign("archive", digest.hexdigest().encode()).encode())

    def _entry(self, name: str, compress: bool) -> ZipInfo:
        entry = ZipInfo(name, self._time)
        entry.compress_type = ZIP_DEFLATED if compress else ZIP_STORED
        entry.external_attr = 0o100644 << 16
        # The quickest level: the default takes three times as long. Python 3.13 made this public
        # as `compress_level`, and keeps the old name.
        entry._compresslevel = 1  # type: ignore[attr-defined]
        return entry
