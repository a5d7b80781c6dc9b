"""Writes an audit bundle in one pass over the books. docs/bundle-format.md specifies it."""

import json
import os
import re
from collections.abc import Callable
from contextlib import ExitStack
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from django.template.loader import render_to_string
from django.utils import translation
from pydantic_core import from_json

from faults.attachments import with_true_ending
from vulog.audit.bundle.archive import Archive
from vulog.audit.bundle.plan import Plan
from vulog.audit.bundle.printing import PrintedBook
from vulog.audit.bundle.rows import FINDING_HEADINGS, HEADINGS, Row, RowMaker, finding_row
from vulog.audit.bundle.selection import Selection, Stored
from vulog.audit.bundle.spreadsheets import Sheets, csv_heading, csv_lines
from vulog.ledger.checkpoints import checkpoint_file, sign_heads
from vulog.ledger.entry import files_in
from vulog.ledger.keys import SigningKey, signing_key
from vulog.ledger.models import Checkpoint, StoredFile
from vulog.rulebook.models import Rulebook
from vulog.text.hungarian import fold

# Told what is done out of the total, often. It stops the export by raising.
Progress = Callable[[int, int], None]
# Printing a line takes about as long as this many lines of everything else.
PRINTING_WEIGHT = 100


class Unreadable(Exception):
    """A stored record is damaged so badly that it cannot be exported."""


def write_bundle(path: Path, plan: Plan, progress: Progress = lambda done, total: None) -> None:
    """The file appears under its name only when it is whole."""
    key = signing_key()
    with TemporaryDirectory(dir=path.parent, prefix=f".{path.name}.") as name:
        draft = Path(name) / "bundle.zip"
        with draft.open("w+b") as file, translation.override("hu"):
            archive = Archive(file, draft.parent)
            with archive.zip:
                _Bundle(archive, plan, key, progress).fill()
                archive.seal(plan.manifest(), key)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


class _Bundle:
    def __init__(self, archive: Archive, plan: Plan, key: SigningKey, progress: Progress) -> None:
        self.archive, self.plan, self.key, self.progress = archive, plan, key, progress
        self.rows = RowMaker()
        self.stored_files: dict[str, dict[str, str]] = {}
        self.pdfs: dict[str, list[str]] = {}
        self.done = 0
        self.total = plan.size + plan.count * PRINTING_WEIGHT * plan.parts.pdf

    def fill(self) -> None:
        with ExitStack() as stack:
            findings = stack.enter_context(self.archive.spooled("findings.csv"))
            findings.write(csv_heading(FINDING_HEADINGS))
            sheets = None
            if self.plan.parts.xlsx:
                spool = stack.enter_context(self.archive.spooled("records.xlsx", compress=False))
                sheets = Sheets(spool, self.archive.spool_folder, self.plan.notice)
            for selection in self.plan.selections:
                if selection.size:
                    self._add_book(selection, findings, sheets)
            if sheets:
                sheets.close()
        self._add_stored_files()
        for rulebook in Rulebook.objects.filter(pk__in=self.rows.rulebooks):
            source = json.dumps(rulebook.source, ensure_ascii=False, indent=1)
            self.archive.add(f"rulebooks/{rulebook.pk}.json", source.encode())
        if self.plan.proven:
            self.archive.add("checkpoints.json", checkpoint_file(self._checkpoints()))
        self.archive.add("verify_audit.py", (files("vulog.audit") / "verify_audit.py").read_bytes())
        self._add_index()

    def _advance(self, steps: int) -> None:
        self.done += steps
        self.progress(self.done, self.total)

    def _add_book(self, selection: Selection, findings: IO[bytes], sheets: Sheets | None) -> None:
        book, chosen = selection.book, selection.chosen
        printed = PrintedBook(
            self.archive, book, self.plan.notice, lambda rows: self._advance(rows * PRINTING_WEIGHT)
        )
        with (
            self.archive.spooled(f"proof/{book.id}.jsonl") as proof,
            self.archive.spooled(f"csv/{book.id}.csv") as csv,
            self.archive.spooled(f"records/{book.id}.jsonl") as records,
        ):
            csv.write(csv_heading(HEADINGS) if selection.count else b"")
            for batch in selection.batches():
                wanted = [stored for stored in batch if chosen[stored[0]]]
                records.write(_json_lines(wanted))
                proof.write(_json_lines([stored for stored in batch if not chosen[stored[0]]]))
                rows = self._rows_of(wanted, selection, findings)
                csv.write(csv_lines(rows))
                if sheets:
                    sheets.add(rows)
                if self.plan.parts.pdf:
                    printed.add(rows)
                self._advance(len(batch))
            printed.flush()
        self.pdfs[book.id] = printed.names

    def _rows_of(self, batch: list[Stored], selection: Selection, findings: IO[bytes]) -> list[Row]:
        rows, sequels, make_row = [], selection.sequels, self.rows.row
        for number, digest, text in batch:
            try:
                # Twice as quick as the standard library, and the export's largest cost.
                body = from_json(text)
                row = make_row(body, digest, sequels)
                if body["kind"] == "finding":
                    findings.write(csv_lines([finding_row(body, row)]))
                if row.remarks:
                    for file in files_in(body):
                        self.stored_files.setdefault(
                            file.sha256, file.as_stored() | {"ref": row.ref}
                        )
            except (ValueError, KeyError, TypeError) as error:
                raise Unreadable(f"{selection.book.id}/{number}") from error
            rows.append(row)
        return rows

    def _add_stored_files(self) -> None:
        for digest, file in self.stored_files.items():
            # A file that has gone stays out, and the verifier says so.
            if stored := StoredFile.objects.filter(pk=digest).first():
                name = re.sub(r"[^a-z0-9.]+", "-", fold(file["name"]))[-80:].strip("-.")
                file["path"] = with_true_ending(f"files/{digest[:16]}-{name}", file["media_type"])
                self.archive.add(file["path"], bytes(stored.content), compress=False)
            self._advance(0)

    def _checkpoints(self) -> list[Checkpoint]:
        last = self.plan.last_checkpoint
        stored = Checkpoint.objects.filter(pk__lte=last.pk if last else 0, key__in=self.key.known)
        firsts = {selection.book.id: selection.first for selection in self.plan.selections}
        of_these_books = stored.filter(book__in=list(firsts)).order_by("pk").iterator()
        covering = [one for one in of_these_books if one.length >= firsts[one.book_id]]
        return covering + sign_heads(self.plan.heads, Checkpoint.Occasion.EXPORT, self.key)

    def _add_index(self) -> None:
        shown = [selection for selection in self.plan.selections if selection.count]
        context = {
            "plan": self.plan,
            "books": [(selection, self.pdfs[selection.book.id]) for selection in shown],
            "files": self.stored_files.values(),
            "rulebooks": sorted(self.rows.rulebooks),
            "fingerprint": self.key.fingerprint,
        }
        self.archive.add(
            "index.html", render_to_string("audit/bundle/index.html", context).encode()
        )


def _json_lines(batch: list[Stored]) -> bytes:
    lines = [f'{{"hash":"{digest}","record":{text}}}\n'.encode() for _number, digest, text in batch]
    return b"".join(lines)
