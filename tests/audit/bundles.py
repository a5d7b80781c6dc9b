"""Making bundles, reading them back, and forging them as somebody with or without the key would."""

import csv
import hashlib
import io
import json
import uuid
from contextlib import contextmanager
from zipfile import ZipFile

import pytest
from django.conf import settings
from django.db import connection

from tests.support.shifts import post
from vulog.audit.bundle.archive import Archive
from vulog.audit.bundle.plan import Parts, Plan
from vulog.audit.bundle.writing import write_bundle
from vulog.audit.scope import Scope
from vulog.audit.verify_audit import NotWhole, verify
from vulog.ledger import canonical
from vulog.ledger.chain import append
from vulog.ledger.checkpoints import checkpoint_file, heads_of, sign_heads
from vulog.ledger.keys import signing_key
from vulog.ledger.models import StoredFile

RECORDS, TABLE = "records/also.traffic.jsonl", "csv/also.traffic.csv"


def new_path(suffix):
    return settings.DATA_DIR.parent / f"{uuid.uuid4().hex}{suffix}"


def bundle(*, pdf=False, xlsx=False, proof=True, posts=("also", "felso"), **scope):
    path = new_path(".zip")
    write_bundle(path, Plan(Scope(posts=posts, **scope), Parts(pdf=pdf, xlsx=xlsx, proof=proof)))
    return path


def kept_checkpoint(book="also.traffic"):
    path = new_path(".json")
    path.write_bytes(checkpoint_file(sign_heads(heads_of([book]), "daily", signing_key())))
    return path


def attach(content, name="rendelkezés 1/2026.pdf"):
    file = {"sha256": StoredFile.keep(content).sha256, "name": name, "media_type": "text/plain"}
    return append(
        post=post("also"),
        book="order",
        kind="order",
        author=None,
        text="",
        content={"files": [file]},
    )


def members(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def bodies(path, name=RECORDS):
    return [json.loads(line)["record"] for line in members(path).get(name, b"").splitlines()]


def table(path, name=TABLE):
    text = members(path)[name].decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline=""), delimiter=";"))


def refusal(path, keys=(), checkpoints=()):
    with pytest.raises(NotWhole) as raised:
        verify(path, keys, checkpoints)
    return str(raised.value)


@contextmanager
def behind_the_triggers(name="ledger_record"):
    """What the database's owner can do. The test's rollback puts the triggers back."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            for event in ("update", "delete"):
                cursor.execute(f"DROP TRIGGER IF EXISTS {name}_guard_{event}")
        else:
            cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
            cursor.execute(f"ALTER TABLE {name} DISABLE TRIGGER {name}_guard")
    yield


class Forgery:
    def __init__(self, path):
        self.files = members(path)
        self.manifest = json.loads(self.files["manifest.json"])
        self.book = next(one for one in self.manifest["books"] if one["id"] == "also.traffic")
        self.lines = self.files[RECORDS].splitlines(keepends=True)

    def repacked(self):
        """By somebody without a key."""
        path = new_path(".zip")
        with ZipFile(path, "w") as archive:
            for name, content in (self.files | {RECORDS: b"".join(self.lines)}).items():
                archive.writestr(name, content)
        return path

    def signed(self):
        """With a fresh manifest and seal, by the key in the data folder."""
        path = new_path(".zip")
        with path.open("w+b") as file:
            archive = Archive(file, path.parent)
            for name, content in (self.files | {RECORDS: b"".join(self.lines)}).items():
                if not name.startswith("manifest."):
                    archive.add(name, content)
            archive.seal(self.manifest, signing_key())
        return path

    def rehash(self, index, **changes):
        body = json.loads(self.lines[index])["record"] | changes
        text = canonical.encode(body).encode()
        digest = hashlib.sha256(text).hexdigest()
        self.lines[index] = b'{"hash":"%s","record":%s}\n' % (digest.encode(), text)
