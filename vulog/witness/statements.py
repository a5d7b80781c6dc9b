"""What a server and its witness say to each other. docs/witness.md specifies it."""

import json
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Self
from uuid import UUID

from pydantic import AwareDatetime, BaseModel, Field

from vulog import clock
from vulog.ledger import canonical
from vulog.ledger.keys import SigningKey, fingerprint_of, is_signed

Digest = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]
# It becomes part of a file's name.
BookId = Annotated[str, Field(pattern=r"^[\w-]+(\.[a-z]+)?$", max_length=100)]
Count = Annotated[int, Field(ge=0, lt=2**62)]
BY_SERVER, BY_WITNESS = "followed", "witness"


class Head(BaseModel):
    """The statement of a checkpoint."""

    book: BookId
    length: Count
    head: Digest
    signed_at: str
    occasion: str
    # The server repeats the witness's random word, so that an old answer cannot pass for a new one.
    challenge: str = ""
    # A witness names the fingerprint of the server that it follows.
    server: str = ""


class SignedHead(BaseModel):
    statement: str
    key: Digest
    signature: str

    @classmethod
    def of(cls, key: SigningKey, book: str, length: int, head: str, **more: str) -> Self:
        now = clock.stamp(clock.now())
        text = canonical.encode(
            {"book": book, "length": length, "head": head, "signed_at": now, **more}
        )
        signature = key.sign("checkpoint", text.encode())
        return cls(statement=text, key=key.public, signature=signature)

    @cached_property
    def says(self) -> Head:
        return Head.model_validate_json(self.statement)

    def is_by(self, key: str) -> bool:
        message = self.statement.encode()
        return self.key == key and is_signed(key, "checkpoint", message, self.signature)


class Generation(BaseModel):
    key: Digest
    endorsement: str


class Heads(BaseModel):
    keys: Annotated[list[Generation], Field(min_length=1)]
    specimen: bool
    checkpoints: list[SignedHead]

    @property
    def fingerprints(self) -> list[str]:
        return [fingerprint_of(one.key) for one in self.keys]

    def is_sound(self) -> bool:
        """Each key endorses the next, and the last has signed every head."""
        return all(
            is_signed(old.key, "successor", new.key.encode(), new.endorsement)
            for old, new in pairwise(self.keys)
        ) and all(one.is_by(self.keys[-1].key) for one in self.checkpoints)


class Filing(BaseModel):
    """What the server notes beside a record. It is no evidence, and serves only a recovery."""

    # The order of writing across books.
    position: Count
    key: Annotated[str, Field(max_length=200)] = ""
    request: Annotated[str, Field(max_length=16)] = ""
    draft: UUID | None = None


class Author(BaseModel):
    username: str
    name: str


class Written(BaseModel):
    """What every record has. One without it would spoil the export of the whole copy."""

    book: str
    number: int
    previous: str
    kind: str
    duty: str
    occurred_at: AwareDatetime
    recorded_at: AwareDatetime
    author: Author | None
    text: str
    trains: list[str]
    amends: int | None


class Row(BaseModel):
    number: Count
    canonical: str
    hash: str
    filing: Filing

    @property
    def as_in_a_bundle(self) -> bytes:
        return f'{{"hash":"{self.hash}","record":{self.canonical}}}\n'.encode()


class Page(BaseModel):
    records: list[Row]


class CheckpointFile(BaseModel):
    checkpoints: list[SignedHead]


def checkpoint_file(heads: Iterable[SignedHead]) -> bytes:
    signed = [head.model_dump() for head in heads]
    file = {"format": "vulog-checkpoints", "version": 1, "checkpoints": signed}
    return json.dumps(file, indent=1).encode() + b"\n"
