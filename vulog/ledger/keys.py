"""The Ed25519 keys that sign checkpoints and bundles. docs/bundle-format.md specifies them.

Each generation is one file. A new key is endorsed by the one before it, whose private half is
then erased, so the first fingerprint stays good for ever and a thief cannot sign as an old key.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import mkstemp
from typing import Literal

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from django.conf import settings

Purpose = Literal["successor", "checkpoint", "manifest", "archive"]


class KeyUnusable(Exception):
    """The key folder cannot be read or written, or a file in it is damaged."""


@dataclass(frozen=True)
class SigningKey:
    """`lineage` holds every public key so far with its endorsement, and ends with this one."""

    lineage: list[dict[str, str]]
    private: Ed25519PrivateKey = field(repr=False)

    @property
    def public(self) -> str:
        return self.lineage[-1]["key"]

    @property
    def fingerprint(self) -> str:
        return fingerprint_of(self.public)

    @property
    def known(self) -> list[str]:
        return [generation["key"] for generation in self.lineage]

    def sign(self, purpose: Purpose, message: bytes) -> str:
        return self.private.sign(_signed_bytes(purpose, message)).hex()


def fingerprint_of(public: str) -> str:
    return hashlib.sha256(bytes.fromhex(public)).hexdigest()


def is_signed(public: str, purpose: Purpose, message: bytes, signature: str) -> bool:
    try:
        key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(public))
        key.verify(bytes.fromhex(signature), _signed_bytes(purpose, message))
    except (InvalidSignature, ValueError):
        return False
    return True


def given_keys() -> Path | None:
    """The folder of secret files that every host is handed. A demo or a rehearsal has none."""
    return None if settings.DEMO else settings.KEYS_DIR


def signing_key() -> SigningKey:
    """The key in use, made on first use unless the keys are given. Raises `KeyUnusable`."""
    with _key_folder() as folder:
        if not _generations(folder):
            if given_keys():
                # Each host would make a different one.
                raise KeyUnusable(f"VULOG_KEYS_DIR names {folder}, which has no ledger-*.json")
            _add_generation(folder, after=None)
        try:
            return _read(folder)
        except KeyError:
            # A rotation erased the private half between the listing and the reading.
            return _read(folder)


def rotate_key() -> SigningKey:
    """Of two rotations at the same moment one takes effect, and both return its key."""
    old = signing_key()
    with _key_folder() as folder:
        _add_generation(folder, after=old)
        for path, public_half in zip(_generations(folder), old.lineage, strict=False):
            with _draft(folder, public_half) as draft:
                draft.replace(path)
    return signing_key()


def _signed_bytes(purpose: Purpose, message: bytes) -> bytes:
    # The prefix keeps a signature made for one purpose from passing for another.
    return f"vulog {purpose}\n".encode() + message


@contextmanager
def _key_folder() -> Iterator[Path]:
    folder = given_keys() or Path(settings.DATA_DIR) / "keys"
    try:
        if not given_keys():
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        yield folder
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise KeyUnusable(f"the ledger keys in {folder} cannot be used: {error!r}") from error


def _generations(folder: Path) -> list[Path]:
    return sorted(folder.glob("ledger-*.json"))


def _read(folder: Path) -> SigningKey:
    stored = [json.loads(path.read_bytes()) for path in _generations(folder)]
    private = Ed25519PrivateKey.from_private_bytes(bytes.fromhex(stored[-1]["private"]))
    lineage = [{"key": one["key"], "endorsement": one["endorsement"]} for one in stored]
    if private.public_key().public_bytes_raw().hex() != lineage[-1]["key"]:
        raise ValueError("the two halves of the newest key do not match")
    return SigningKey(lineage, private)


def _add_generation(folder: Path, after: SigningKey | None) -> None:
    private = Ed25519PrivateKey.generate()
    public = private.public_key().public_bytes_raw().hex()
    stored = {
        "key": public,
        "endorsement": after.sign("successor", public.encode()) if after else "",
        "private": private.private_bytes_raw().hex(),
    }
    number = len(after.lineage) + 1 if after else 1
    # A link appears whole or not at all, and fails if another process was quicker.
    with _draft(folder, stored) as draft, suppress(FileExistsError):
        (folder / f"ledger-{number:04}.json").hardlink_to(draft)
    directory = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(directory)
    finally:
        os.close(directory)


@contextmanager
def _draft(folder: Path, content: dict[str, str]) -> Iterator[Path]:
    """A finished file on the disk, readable by its owner alone."""
    descriptor, name = mkstemp(dir=folder, prefix=".draft-")
    try:
        with os.fdopen(descriptor, "w") as file:
            json.dump(content, file)
            file.flush()
            os.fsync(descriptor)
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)
