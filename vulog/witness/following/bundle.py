"""The witness's copy as an audit bundle, signed with the witness's key."""

from collections.abc import Iterator
from datetime import datetime
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile

from django.utils import translation

from vulog import clock
from vulog.audit import verify_audit
from vulog.audit.bundle.archive import Archive
from vulog.audit.bundle.rows import HEADINGS
from vulog.audit.bundle.spreadsheets import csv_heading, csv_lines
from vulog.clock.typed_times import season_of
from vulog.ledger import canonical
from vulog.witness.following.copy import Copy, Unusable, written
from vulog.witness.statements import Filing, Row, Written, checkpoint_file


def export_copy(copy: Copy, path: Path) -> int:
    """Returns the number of records. The witness may go on following meanwhile."""
    with copy.transaction(), translation.override("hu"):
        heads, memory = copy.heads(), copy.recall()
        if not heads:
            raise Unusable(f"The witness in {copy.folder} has seen no record yet.")
        stated = [own.says for own, _servers in heads.values()]
        manifest = {
            "format": "vulog-bundle",
            "version": 1,
            "created_at": clock.stamp(clock.now()),
            "created_by": None,
            "specimen": memory.specimen,
            "coverage": "whole",
            "start": None,
            "end": None,
            "filter": {},
            "witness": {"source": memory.source, "server": memory.pinned},
            "books": [
                {"id": s.book, "records": s.length, "first": 1, "length": s.length, "head": s.head}
                for s in stated
            ],
        }
        with written(path) as file:
            archive = Archive(file, path.parent)
            with archive.zip:
                for book in heads:
                    _add_book(archive, copy, book)
                for name, content, is_rulebook in copy.files():
                    member = f"rulebooks/{name}.json" if is_rulebook else f"files/{name}"
                    archive.add(member, content, compress=is_rulebook)
                for side, member in enumerate(("checkpoints.json", "server-checkpoints.json")):
                    archive.add(member, checkpoint_file(pair[side] for pair in heads.values()))
                verifier = files("vulog.audit") / "verify_audit.py"
                archive.add("verify_audit.py", verifier.read_bytes())
                archive.seal(manifest, copy.key)
    return sum(one.length for one in stated)


class WitnessBundle:
    """Reads one back. Raises `NotWhole` unless it verifies, and is a witness's."""

    def __init__(self, archive: ZipFile, fingerprints: list[str]) -> None:
        verify_audit.verify(Path(archive.filename or ""), fingerprints)
        self.archive, manifest = archive, verify_audit.read_manifest(archive)
        verify_audit.require("witness" in manifest, "it is a server's bundle, not a witness's")
        self.signer = verify_audit.fingerprint_of(manifest["keys"][-1]["key"])
        self.specimen: bool = manifest["specimen"]
        self.lengths: dict[str, int] = {one["id"]: one["length"] for one in manifest["books"]}

    def rows(self, book: str, after: int = 0) -> Iterator[Row]:
        records = verify_audit.records_in(self.archive, f"records/{book}.jsonl")
        with self.archive.open(f"filing/{book}.jsonl") as filings:
            for (body, digest, _name), filed in zip(records, filings, strict=True):
                if body["number"] > after:
                    text, filing = canonical.encode(body), Filing.model_validate_json(filed)
                    yield Row(number=body["number"], canonical=text, hash=digest, filing=filing)

    def file(self, digest: str) -> bytes:
        return self.archive.read(f"files/{digest}")


def _add_book(archive: Archive, copy: Copy, book: str) -> None:
    with (
        archive.spooled(f"filing/{book}.jsonl") as filings,
        archive.spooled(f"csv/{book}.csv") as table,
        archive.spooled(f"records/{book}.jsonl") as records,
    ):
        table.write(csv_heading(HEADINGS))
        for row in copy.rows(book):
            records.write(row.as_in_a_bundle)
            table.write(csv_lines([_cells(row)]))
            filings.write(f"{row.filing.model_dump_json()}\n".encode())


def _cells(row: Row) -> list[str]:
    """A witness has no rulebooks loaded, so a duty goes by its slug, and there are no remarks."""
    body = Written.model_validate_json(row.canonical)
    return [
        f"{body.book}/{row.number}",
        _local(body.occurred_at),
        _local(body.recorded_at),
        " ".join(filter(None, [body.kind, body.duty])),
        f"{', '.join(body.trains)} sz." if body.trains else "",
        body.text,
        body.author.name if body.author else "",
        "",
        "",
        row.hash,
    ]


def _local(moment: datetime) -> str:
    return f"{clock.local(moment):%Y.%m.%d %H:%M:%S} {season_of(moment)}".rstrip()
