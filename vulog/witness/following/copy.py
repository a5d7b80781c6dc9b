"""The witness's data folder: its key, and an SQLite file of all that it has seen."""

import fcntl
import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from pydantic import BaseModel

from vulog import clock
from vulog.ledger.canonical import NO_PREVIOUS
from vulog.ledger.keys import SigningKey
from vulog.witness.statements import Filing, Row, SignedHead

_TABLES = {
    "records": "book, number, canonical, hash, filing, PRIMARY KEY (book, number)",
    # Stored files by their hash, and rulebooks by their version.
    "files": "name PRIMARY KEY, content",
    "needs": "name PRIMARY KEY, book, number, is_rulebook",
    "heads": "id INTEGER PRIMARY KEY, book, at, own, servers",
}
_APPEND_ONLY = "".join(
    f"CREATE TABLE IF NOT EXISTS {table} ({columns});"
    + "".join(
        f"CREATE TRIGGER IF NOT EXISTS {table}_{event} BEFORE {event} ON {table} "
        "BEGIN SELECT RAISE(ABORT, 'a witness keeps what it has seen'); END;"
        for event in ("update", "delete")
    )
    for table, columns in _TABLES.items()
)
_SCHEMA = f"""
    PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; BEGIN; {_APPEND_ONLY}
    CREATE INDEX IF NOT EXISTS heads_of_book ON heads (book, id);
    CREATE TABLE IF NOT EXISTS memory (id INTEGER PRIMARY KEY, content); COMMIT;
"""


class Unusable(Exception):
    """The folder, or a file that the user gave, will not do."""


class Memory(BaseModel):
    """What a witness carries from one round to the next."""

    source: str = ""
    specimen: bool = False
    # The fingerprint of the server's newest key.
    pinned: str = ""
    # For each book in dispute, the first record that differs.
    disputed: dict[str, int] = {}
    # Where the rereading of old records goes on.
    reread: tuple[str, int] = ("", 0)
    released: set[str] = set()
    last_whole_round: datetime | None = None
    silence_mailed: bool = False


class Copy:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.key = self._own_key()
        self._database = sqlite3.connect(folder / "copy.sqlite3", isolation_level=None, timeout=30)
        self._database.executescript(_SCHEMA)

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def exclusively(self) -> Iterator[None]:
        with (self.folder / "lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError as error:
                raise Unusable(f"Another witness is at work in {self.folder}.") from error
            yield

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self._database.execute("BEGIN")
        with self._database:
            yield

    def recall(self) -> Memory:
        stored = self._database.execute("SELECT content FROM memory").fetchone()
        return Memory.model_validate_json(stored[0]) if stored else Memory()

    def remember(self, memory: Memory) -> None:
        self._database.execute("REPLACE INTO memory VALUES (1, ?)", [memory.model_dump_json()])

    def head_of(self, book: str) -> tuple[int, str]:
        last = "SELECT number, hash FROM records WHERE book = ? ORDER BY number DESC LIMIT 1"
        return self._database.execute(last, [book]).fetchone() or (0, NO_PREVIOUS)

    def row(self, book: str, number: int) -> Row | None:
        return next(self.rows(book, number - 1, number), None)

    def rows(self, book: str, after: int = 0, last: int = 2**62) -> Iterator[Row]:
        some = (
            "SELECT number, canonical, hash, filing FROM records "
            "WHERE book = ? AND number > ? AND number <= ? ORDER BY number"
        )
        for number, text, digest, filed in self._database.execute(some, [book, after, last]):
            filing = Filing.model_validate_json(filed)
            yield Row(number=number, canonical=text, hash=digest, filing=filing)

    def add(self, book: str, row: Row) -> None:
        values = [book, row.number, row.canonical, row.hash, row.filing.model_dump_json()]
        self._database.execute("INSERT INTO records VALUES (?, ?, ?, ?, ?)", values)

    def need(self, name: str, book: str, number: int, *, is_rulebook: bool) -> None:
        values = [name, book, number, is_rulebook]
        self._database.execute("INSERT OR IGNORE INTO needs VALUES (?, ?, ?, ?)", values)

    def lacking(self, book: str) -> list[tuple[str, int, bool]]:
        """Each name with the first record that needs it, and whether it is a rulebook's."""
        unmet = (
            "SELECT name, number, is_rulebook FROM needs "
            "WHERE book = ? AND name NOT IN (SELECT name FROM files) ORDER BY number"
        )
        return self._database.execute(unmet, [book]).fetchall()

    def add_file(self, name: str, content: bytes) -> None:
        self._database.execute("INSERT INTO files VALUES (?, ?)", [name, content])

    def files(self) -> Iterator[tuple[str, bytes, bool]]:
        every = "SELECT name, content, is_rulebook FROM files JOIN needs USING (name)"
        return self._database.execute(every)

    def add_head(self, own: SignedHead, servers: SignedHead) -> None:
        signed = [own.model_dump_json(), servers.model_dump_json()]
        values = [own.says.book, clock.now().timestamp(), *signed]
        self._database.execute("INSERT INTO heads VALUES (NULL, ?, ?, ?, ?)", values)

    def heads(self, at: datetime | None = None) -> dict[str, tuple[SignedHead, SignedHead]]:
        """Each book's newest, as the witness and as the server signed it."""
        until = "WHERE at <= ?" if at else ""
        newest = f"SELECT max(id) FROM heads {until} GROUP BY book"
        found = self._database.execute(
            f"SELECT book, own, servers FROM heads WHERE id IN ({newest}) ORDER BY book",
            [at.timestamp()] if at else [],
        )
        read = SignedHead.model_validate_json
        return {book: (read(own), read(servers)) for book, own, servers in found}

    def own_heads(self, at: datetime | None = None) -> list[SignedHead]:
        return [own for own, _servers in self.heads(at).values()]

    def _own_key(self) -> SigningKey:
        path = self.folder / "key"
        if not path.exists():
            if (self.folder / "copy.sqlite3").exists():
                raise Unusable(f"The witness's key is gone: put {path} back.")
            with written(path) as file:
                file.write(Ed25519PrivateKey.generate().private_bytes_raw().hex().encode())
        try:
            private = Ed25519PrivateKey.from_private_bytes(bytes.fromhex(path.read_text()))
        except ValueError as error:
            raise Unusable(f"The witness's key in {path} is damaged.") from error
        public = private.public_key().public_bytes_raw().hex()
        return SigningKey([{"key": public, "endorsement": ""}], private)


@contextmanager
def written(path: Path) -> Iterator[IO[bytes]]:
    """The file appears whole or not at all, readable by its owner alone."""
    with NamedTemporaryFile(dir=path.parent, prefix=".draft-", delete=False) as file:
        draft = Path(file.name)
        try:
            yield file
            file.flush()
            os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
