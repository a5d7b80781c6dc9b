#!/usr/bin/env python3
"""Checks a vulog audit bundle. Exit status: 0 whole, 1 not whole, 2 wrong arguments.

This one file is the whole verifier. It needs Python 3.11 or later and nothing else, so that an
investigator can read all of it, and run it on a machine that has never seen the server.
docs/bundle-format.md in vulog's source specifies what it checks.
"""

import argparse
import csv
import hashlib
import heapq
import io
import json
import re
import sys
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import IO, Any

MIB = 1 << 20
LARGEST_LISTING = 64 * MIB  # The ZIP's directory, the manifest, a checkpoint file.
LONGEST_LINE = 16 * MIB
LARGEST_RATIO = 200
NO_PREVIOUS = "0" * 64
SEAL = re.compile(rb"vulog-seal:([0-9a-f]{128})")
LINE = re.compile(rb'\{"hash":"([0-9a-f]{64})","record":')
# Beside `amends`: the kinds that follow up an earlier record, and the key that names it.
SEQUELS = {"finding-closed": "closes", "order-delivery": "order", "order-withdrawal": "order"}
# A record's time is read a moment before others can see it, and clocks are adjusted.
CLOCK_SLACK = timedelta(hours=1)

Json = dict[str, Any]
_canonical = json.JSONEncoder(ensure_ascii=False, sort_keys=True, separators=(",", ":")).encode
_moment = datetime.fromisoformat


class NotWhole(Exception):
    """The message names the first bad record or file."""


@dataclass
class Report:
    established: list[str] = field(default_factory=list)
    unproven: list[str] = field(default_factory=list)


def require(condition: object, fault: str) -> None:
    if not condition:
        raise NotWhole(fault)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Whatever damage makes a parser raise becomes a refusal that names the file."""
    damage = (zipfile.BadZipFile, zlib.error, csv.Error, EOFError, OSError, RuntimeError)
    try:
        yield
    except (*damage, ValueError, LookupError, TypeError, AttributeError, OverflowError) as error:
        cause = f"{type(error).__name__}: {str(error)[:200]}"
        raise NotWhole(f"{name}: damaged or not in the expected format ({cause})") from error


# Ed25519 verification, after RFC 8032 section 5.1. Points are (X, Y, Z, T).

P = 2**255 - 19
ORDER = 2**252 + 27742317777372353535851937790883648493
D = -121665 * pow(121666, -1, P) % P
NEUTRAL = (0, 1, 1, 0)
Point = tuple[int, int, int, int]


def _add(one: Point, other: Point) -> Point:
    a = (one[1] - one[0]) * (other[1] - other[0]) % P
    b = (one[1] + one[0]) * (other[1] + other[0]) % P
    c, d = 2 * D * one[3] * other[3] % P, 2 * one[2] * other[2] % P
    e, f, g, h = b - a, d - c, d + c, b + a
    return (e * f % P, g * h % P, f * g % P, e * h % P)


def _times(scalar: int, point: Point) -> Point:
    total: Point = NEUTRAL
    while scalar:
        total = _add(total, point) if scalar & 1 else total
        point, scalar = _add(point, point), scalar >> 1
    return total


def _same(one: Point, other: Point) -> bool:
    return all((one[axis] * other[2] - other[axis] * one[2]) % P == 0 for axis in (0, 1))


def _point(encoded: bytes) -> Point | None:
    odd, y = divmod(int.from_bytes(encoded, "little"), 1 << 255)
    square = (y * y - 1) * pow(D * y * y + 1, -1, P) % P
    x = pow(square, (P + 3) // 8, P)
    if x * x % P != square:
        x = x * pow(2, (P - 1) // 4, P) % P
    if y >= P or x * x % P != square or (odd and not x):
        return None
    x = x if x & 1 == odd else P - x
    return (x, y, 1, x * y % P)


def is_signed(key: str, purpose: str, message: bytes, signature: str) -> bool:
    if not (re.fullmatch("[0-9a-f]{64}", key) and re.fullmatch("[0-9a-f]{128}", signature)):
        return False
    public, raw = bytes.fromhex(key), bytes.fromhex(signature)
    base = _point((4 * pow(5, -1, P) % P).to_bytes(32, "little"))
    a, r, s = _point(public), _point(raw[:32]), int.from_bytes(raw[32:], "little")
    if not (base and a and r) or s >= ORDER or _same(_times(8, a), NEUTRAL):
        return False
    digest = hashlib.sha512(raw[:32] + public + f"vulog {purpose}\n".encode() + message).digest()
    return _same(_times(s, base), _add(r, _times(int.from_bytes(digest, "little") % ORDER, a)))


def fingerprint_of(key: str) -> str:
    return hashlib.sha256(bytes.fromhex(key)).hexdigest()


# The archive


def open_archive(file: IO[bytes]) -> zipfile.ZipFile:
    """Refuses from the directory alone what would be too big or too odd to unpack."""
    size = file.seek(0, 2)
    file.seek(max(0, size - 70_000))
    tail = file.read()
    require(b"PK\5\6" in tail, "the file is not a ZIP archive, or its end is missing")
    # The ZIP64 end record, if there is one, states the directory's size instead of the plain one.
    wide = tail.rfind(b"PK\6\7") == tail.rfind(b"PK\5\6") - 20 >= 0
    at, width = (tail.rfind(b"PK\6\6") + 40, 8) if wide else (tail.rfind(b"PK\5\6") + 12, 4)
    directory = int.from_bytes(tail[at : at + width], "little")
    require(directory <= LARGEST_LISTING, "the ZIP's directory is oversized")
    archive = zipfile.ZipFile(file)
    unpacked = sum(entry.file_size for entry in archive.infolist())
    require(
        unpacked <= LARGEST_LISTING + LARGEST_RATIO * size,
        f"the ZIP is oversized: {size} bytes would unpack to {unpacked}",
    )
    for name, count in Counter(archive.namelist()).items():
        entry = archive.getinfo(name)
        require(count == 1, f"{name}: the ZIP holds it more than once")
        plain = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        require(plain and not entry.flag_bits & 1, f"{name}: encrypted or unusually compressed")
    return archive


def read_small(archive: zipfile.ZipFile, name: str) -> bytes:
    require(name in archive.NameToInfo, f"{name}: missing")
    require(archive.getinfo(name).file_size <= LARGEST_LISTING, f"{name}: oversized")
    with reading(name), archive.open(name) as member:
        return member.read(LARGEST_LISTING)


def read_manifest(archive: zipfile.ZipFile) -> Json:
    text, signature = read_small(archive, "manifest.json"), read_small(archive, "manifest.sig")
    manifest: Json = json.loads(text)
    keys = manifest["keys"]
    require(
        is_signed(keys[-1]["key"], "manifest", text, signature.decode("latin-1")),
        "manifest.json: it does not match its signature",
    )
    require(
        (manifest["format"], manifest["version"]) == ("vulog-bundle", 1),
        "manifest.json: a format that this verifier does not know; get a newer verifier",
    )
    for number in range(1, len(keys)):
        older, newer = keys[number - 1], keys[number]
        require(
            is_signed(older["key"], "successor", newer["key"].encode(), newer["endorsement"]),
            f"manifest.json: key {number + 1} is not endorsed by the key before it",
        )
    bounded = bool(manifest["start"] or manifest["end"])
    claim = (manifest["coverage"], bounded, bool(manifest["filter"]))
    require(
        claim[0] == "extract" or claim in (("whole", False, False), ("period", True, False)),
        "manifest.json: it is filtered, but does not call itself an extract",
    )
    return manifest


def check_inventory(archive: zipfile.ZipFile, manifest: Json) -> None:
    present, listed = set(archive.namelist()), {*manifest["files"], "manifest.json", "manifest.sig"}
    for name in sorted(present ^ listed):
        raise NotWhole(f"{name}: {'missing' if name in listed else 'not in the manifest'}")
    books = [book["id"] for book in manifest["books"]]
    require(len(books) == len(set(books)), "manifest.json: it lists a book twice")
    checked = {name for book in books for name in members_of(book)}
    for name in sorted(present - checked):
        folder = name.partition("/")[0]
        require(folder not in ("records", "proof", "csv"), f"{name}: belongs to no listed book")


def check_files(archive: zipfile.ZipFile, manifest: Json) -> None:
    for name, listed in manifest["files"].items():
        with reading(name), archive.open(name) as member:
            size = archive.getinfo(name).file_size
            found = {"sha256": sha256_of(member, size), "size": size}
        require(found == listed, f"{name}: it is not the file that the manifest signs")


def check_seal(file: IO[bytes], archive: zipfile.ZipFile, key: str) -> None:
    seal, size = SEAL.fullmatch(archive.comment), file.seek(0, 2)
    file.seek(0)
    digest, signature = sha256_of(file, size - 128), file.read().decode("latin-1")
    require(
        seal and is_signed(key, "archive", digest.encode(), signature),
        "the ZIP file itself was changed or repacked, although its members match the manifest",
    )


def sha256_of(file: IO[bytes], size: int) -> str:
    digest = hashlib.sha256()
    while size > 0 and (chunk := file.read(min(size, MIB))):
        digest.update(chunk)
        size -= len(chunk)
    return digest.hexdigest()


# The books


def members_of(book: str) -> tuple[str, str, str]:
    return f"records/{book}.jsonl", f"proof/{book}.jsonl", f"csv/{book}.csv"


def records_in(archive: zipfile.ZipFile, name: str) -> Iterator[tuple[Json, str, str]]:
    """Each record that matches its hash, with that hash and the file's name."""
    if name not in archive.NameToInfo:
        return
    with reading(name), io.BufferedReader(archive.open(name), MIB) as member:  # type: ignore[type-var]
        for at, line in enumerate(iter(lambda: member.readline(LONGEST_LINE), b""), 1):
            framed = LINE.match(line)
            if not framed or not line.endswith(b"}\n"):
                raise NotWhole(f"{name}, line {at}: not a record")
            text, digest = line[framed.end() : -2], framed[1].decode()
            body = json.loads(text)
            if hashlib.sha256(text).hexdigest() != digest:
                fault = "does not match its hash"
            elif body["format"] != 1 or _canonical(body).encode() != text:
                fault = "is not in a format that this verifier knows"
            else:
                yield body, digest, name
                continue
            raise NotWhole(f"{name}, line {at}: record {body['book']}/{body['number']} {fault}")


def rows_in(archive: zipfile.ZipFile, name: str) -> Iterator[list[str]]:
    if name not in archive.NameToInfo:
        return
    csv.field_size_limit(LONGEST_LINE)
    with reading(name), io.TextIOWrapper(archive.open(name), "utf-8-sig", newline="") as member:
        rows = csv.reader(iter(lambda: member.readline(LONGEST_LINE), ""), delimiter=";")
        next(rows, None)
        yield from rows


class BookCheck:
    """One pass over a book: its chain, its period, its CSV and the files that it names."""

    def __init__(self, archive: zipfile.ZipFile, manifest: Json, listed: Json) -> None:
        self.archive, self.listed, self.id = archive, listed, listed["id"]
        self.proven = manifest["coverage"] != "extract"
        # Times have one form, so their first 19 characters sort as the seconds do.
        self.start, self.end = (manifest["start"] or "")[:19], (manifest["end"] or "~")[:19]
        self.first = listed["first"] if self.proven else 1
        self.number, self.head = self.first - 1, NO_PREVIOUS if self.first == 1 else None
        self.first_recorded = ""
        self.shown = bytearray()
        self.hashes: dict[int, str] = {}
        self.needs: dict[str, str] = {}

    def run(self, checkpoint_lengths: set[int]) -> None:
        records, proof, table = members_of(self.id)
        rows, count = rows_in(self.archive, table), 0
        both = [records_in(self.archive, name) for name in (records, proof)]
        for body, digest, name in heapq.merge(*both, key=lambda line: line[0]["number"]):
            self._check_link(body, digest, name)
            if self.proven:
                self._check_period(body, shown=name == records)
            if name == records:
                count += 1
                self._check_row(body, digest, next(rows, None), table)
                self._note_needs(body)
            if self.number in checkpoint_lengths:
                self.hashes[self.number] = digest
        if self.proven:
            length, cut = self.listed["length"], f"{self.id}/{self.number + 1}"
            require(self.number >= length, f"record {cut} is missing: the book's tail is cut")
            require(self.number == length, f"record {self.id}/{length + 1} is not in the manifest")
            require(self.head == self.listed["head"], f"record {self._ref} is not the signed head")
        stated = self.listed["records"]
        require(count == stated, f"{records}: {count} records, but the manifest says {stated}")
        require(next(rows, None) is None, f"{table}: it has rows that are no records")

    @property
    def _ref(self) -> str:
        return f"{self.id}/{self.number}"

    def _check_link(self, body: Json, digest: str, name: str) -> None:
        number, follows = body["number"], body["number"] == self.number + 1
        if body["book"] != self.id:
            raise NotWhole(f"{name}: record {body['book']}/{number} belongs to another book")
        if not follows and (self.proven or number <= self.number):
            raise NotWhole(
                f"{name}: record {self.id}/{self.number + 1} should come next, not {number}: "
                "a record was removed, inserted or reordered"
            )
        if follows and self.head and body["previous"] != self.head:
            raise NotWhole(
                f"{name}: record {self.id}/{number} does not follow the one before it: "
                "one of the two was rewritten"
            )
        self.number, self.head = number, digest

    def _check_period(self, body: Json, *, shown: bool) -> None:
        if self.number == self.first:
            self.first_recorded = body["recorded_at"]
            require(
                self.first == 1 or self.first_recorded[:19] < self.start,
                f"record {self._ref}: the proof begins too late to cover the period",
            )
        earlier = body["amends"] or 0
        if link := SEQUELS.get(body["kind"]):
            earlier = int(body["content"][link].rpartition("/")[2])
        belongs = self.start <= body["occurred_at"][:19] < self.end or (
            self.first <= earlier < self.number and self.shown[earlier - self.first]
        )
        if belongs and not shown:
            raise NotWhole(f"record {self._ref} belongs to the period, but is hidden in the proof")
        self.shown.append(shown)

    def _check_row(self, body: Json, digest: str, row: list[str] | None, table: str) -> None:
        text, author = body["text"], body["author"]["name"] if body["author"] else ""
        agrees = row and len(row) == 10 and (row[0], row[9]) == (self._ref, digest)
        if not (
            row and agrees and row[5] in (text, f"'{text}") and row[6] in (author, f"'{author}")
        ):
            raise NotWhole(f"{table}: the row of {self._ref} does not say what the record says")

    def _note_needs(self, body: Json) -> None:
        content = body["content"]
        for file in (*content.get("files", ()), *content.get("annex", {}).get("files", ())):
            self.needs.setdefault(file["sha256"], f"{file['name']}, a file of record {self._ref}")
        if rulebook := content.get("rulebook"):
            self.needs[f"rulebooks/{rulebook}.json"] = f"rulebook {rulebook}"


# Checkpoints


def read_checkpoints(name: str, content: bytes, keys: set[str], kept: bool = False) -> list[Json]:
    """`keys` are the fingerprints that may have signed them, or that a witness may have seen."""
    statements = []
    with reading(name):
        file = json.loads(content)
        require(
            (file["format"], file["version"]) == ("vulog-checkpoints", 1), f"{name}: unknown format"
        )
        for number, one in enumerate(file["checkpoints"], 1):
            signed = is_signed(
                one["key"], "checkpoint", one["statement"].encode(), one["signature"]
            )
            require(signed, f"{name}: checkpoint {number} does not match its signature")
            statement, signer = json.loads(one["statement"]), fingerprint_of(one["key"])
            source = f"the checkpoint of {statement['signed_at']} in {name}"
            relation = "is signed by"
            if kept and statement.get("occasion") == "witness":
                source += f", signed by witness {signer}"
                if signer not in keys:
                    signer, relation = statement["server"], "is about the server with"
            require(
                signer in keys,
                f"{name}: checkpoint {number} {relation} key {signer}, "
                "and the bundle by neither that key nor a successor of it",
            )
            statements.append(statement | {"source": source, "signer": signer})
    return statements


def agrees_with(book: BookCheck, checkpoint: Json) -> bool:
    """False when the bundle does not hold the record that the checkpoint ends with."""
    length, signed_at = checkpoint["length"], checkpoint["signed_at"]
    ref, source = f"{book.id}/{length}", checkpoint["source"]
    if length in book.hashes:
        same = book.hashes[length] == checkpoint["head"]
        require(same, f"record {ref} is not what {source} states: the book was rewritten up to it")
        return True
    if book.proven:
        require(
            length <= book.number,
            f"record {book.id}/{book.number + 1} is missing, although {source} reaches {ref}: "
            "the book's tail is cut, unless the bundle is older than that checkpoint",
        )
        require(
            not signed_at or _moment(signed_at) <= _moment(book.first_recorded) + CLOCK_SLACK,
            f"record {book.id}/{book.first} is dated before {source}, which ends at {ref}",
        )
    return False


# The verdict


def verify(
    path: Path,
    fingerprints: Sequence[str] = (),
    kept: Sequence[Path] = (),
    heads: Sequence[Json] = (),
) -> Report:
    """Raises `NotWhole`. `kept` are checkpoint files that the server has not had since."""
    with reading(path.name), path.open("rb") as file:
        archive = open_archive(file)
        with reading("manifest.json"):
            manifest = read_manifest(archive)
            lineage = [fingerprint_of(one["key"]) for one in manifest["keys"]]
            check_inventory(archive, manifest)
        require(
            not fingerprints or set(fingerprints) & set(lineage),
            f"manifest.json: signed by key {lineage[-1]}, "
            "which is neither the expected key nor a successor of it",
        )
        earlier = list(heads)
        for one in kept:
            require(one.stat().st_size <= LARGEST_LISTING, f"{one.name}: oversized")
            keys = {*lineage, *fingerprints}
            earlier += read_checkpoints(one.name, one.read_bytes(), keys, kept=True)
        reached = check_books(archive, manifest, earlier, set(lineage))
        check_files(archive, manifest)
        check_seal(file, archive, manifest["keys"][-1]["key"])
        report = Report()
        describe_contents(report, manifest)
        describe_key(report, lineage, fingerprints, earlier)
        describe_history(report, manifest, reached, earlier)
        return report


def check_books(
    archive: zipfile.ZipFile, manifest: Json, earlier: list[Json], lineage: set[str]
) -> dict[str, Json]:
    """Returns, for each book, the longest of the earlier checkpoints that it agrees with."""
    own, reached = [], {}
    if (name := "checkpoints.json") in manifest["files"]:
        own = read_checkpoints(name, read_small(archive, name), lineage)
    present = {*manifest["files"], *(one["sha256"] for one in manifest["files"].values())}
    for listed in manifest["books"]:
        book = BookCheck(archive, manifest, listed)
        outside, inside = ([c for c in some if c["book"] == book.id] for some in (earlier, own))
        with reading(members_of(book.id)[0]):
            book.run({checkpoint["length"] for checkpoint in outside + inside})
        for needed, what in book.needs.items():
            require(needed in present, f"{what}, is missing or was replaced")
        for checkpoint in sorted(outside, key=lambda one: one["length"]):
            if agrees_with(book, checkpoint):
                reached[book.id] = checkpoint
        for checkpoint in inside:
            agrees_with(book, checkpoint)
    return reached


def describe_contents(report: Report, manifest: Json) -> None:
    count = sum(book["records"] for book in manifest["books"])
    books = ", ".join(book["id"] for book in manifest["books"] if book["records"]) or "no book"
    period = f"from {manifest['start'] or 'the beginning'} until {manifest['end'] or 'the export'}"
    report.established.append(
        f"{count} records and {len(manifest['files'])} files are as signed, byte for byte; "
        f"the bundle is dated {manifest['created_at']}. Records of: {books}."
    )
    if witness := manifest.get("witness"):
        report.established.append(
            f"It calls itself a WITNESS's copy of {witness['source']}, a server with the key "
            f"{witness['server']}. The key that signs the bundle is the witness's own."
        )
    if manifest["specimen"]:
        report.established.append("It is a SPECIMEN (MINTA) from a demo or a rehearsal.")
    if manifest["coverage"] == "extract":
        report.unproven.append(
            f"That it is complete. It is an EXTRACT {period}, filtered by "
            f"{_canonical(manifest['filter'])}: records were left out, and only the signature "
            "says that those shown belong to the books."
        )
    elif manifest["coverage"] == "period":
        report.established.append(
            f"Each chain runs unbroken from before the period to the book's signed head, and no "
            f"record on it with an event {period}, or amending such a one, was left out."
        )
        if any(book["first"] > 1 for book in manifest["books"]):
            report.unproven.append(
                "What the books hold before the period. Nothing there can belong to the period "
                "unless the server's clock was set back; a bundle of whole books would show it."
            )
    else:
        report.established.append("Each chain runs unbroken from record 1 to the signed head.")
    report.unproven.append(
        "That the entries are true, or that the server's clock was right. Of the readable copies "
        "only the CSV's text and author are compared with the records; the rest is merely signed."
    )


def describe_key(
    report: Report, lineage: list[str], fingerprints: Sequence[str], earlier: list[Json]
) -> None:
    expected = {*fingerprints, *(checkpoint["signer"] for checkpoint in earlier)}
    if lineage[-1] in expected:
        report.established.append(f"It is signed by the expected key, {lineage[-1]}.")
    elif expected & set(lineage):
        report.established.append(
            f"It is signed by key {lineage[-1]}, an endorsed successor of the expected key."
        )
    else:
        report.unproven.append(
            f"Who signed it. Anybody can make a key and sign a forged bundle. This one's key has "
            f"the fingerprint {lineage[-1]}; give the one that you know from elsewhere with --key."
        )


def describe_history(
    report: Report, manifest: Json, reached: dict[str, Json], earlier: list[Json]
) -> None:
    for book in manifest["books"]:
        if checkpoint := reached.get(book["id"]):
            ref = f"{book['id']}/{checkpoint['length']}"
            what = "The chain up to" if "head" in book else "Record"
            report.established.append(f"{what} {ref} is unchanged since {checkpoint['source']}.")
    uncovered = [
        f"{book['id']} after record {reached[book['id']]['length']}"
        if book["id"] in reached and "head" in book
        else book["id"]
        for book in manifest["books"]
        if book["records"] and reached.get(book["id"], {}).get("length", 0) != book.get("length")
    ]
    if uncovered:
        remedy = (
            f"No checkpoint that you gave covers: {', '.join(uncovered)}."
            if earlier
            else "Give an earlier checkpoint that was kept elsewhere with --checkpoint."
        )
        report.unproven.append(
            f"That the key's holder did not rewrite or cut the books before the export. {remedy}"
        )
    listed = {book["id"] for book in manifest["books"]}
    if absent := sorted({checkpoint["book"] for checkpoint in earlier} - listed):
        report.unproven.append(
            f"Anything about these books, which your checkpoints name and the bundle does not "
            f"include: {', '.join(absent)}."
        )


# The command


def read_fingerprint(typed: str) -> str:
    fingerprint = re.sub(r"[\s:]", "", typed).lower()
    if not re.fullmatch("[0-9a-f]{64}", fingerprint):
        raise argparse.ArgumentTypeError("a fingerprint has 64 hexadecimal digits")
    return fingerprint


def printed_head(typed: str) -> Json:
    """A written order bears its books' heads: checkpoints that a train crew took away on paper."""
    given = re.fullmatch(r"(\S+)/([1-9][0-9]{0,17})[=:]([0-9a-f]{64})", typed.lower())
    if not given:
        raise argparse.ArgumentTypeError("write BOOK/NUMBER=HASH, with all 64 digits of the hash")
    head = {"book": given[1], "length": int(given[2]), "head": given[3]}
    return head | {"source": "the printed head", "signed_at": None, "signer": None}


def _file(typed: str) -> Path:
    if not Path(typed).is_file():
        raise argparse.ArgumentTypeError(f"{typed} is not a file")
    return Path(typed)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", type=_file, help="the ZIP file, as it was downloaded")
    parser.add_argument(
        "--key",
        "--fingerprint",
        action="append",
        default=[],
        type=read_fingerprint,
        metavar="FINGERPRINT",
        help="of the server's key, known from elsewhere; may be repeated",
    )
    parser.add_argument(
        "--checkpoint",
        action="append",
        default=[],
        type=_file,
        metavar="FILE",
        help="checkpoints from before the export, kept elsewhere; may be repeated",
    )
    parser.add_argument(
        "--head",
        action="append",
        default=[],
        type=printed_head,
        metavar="BOOK/NUMBER=HASH",
        help="a book's head as printed on a written order; may be repeated",
    )


def verdict(asked: Json) -> tuple[bool, str]:
    """Whether the bundle is whole, and what to print, for the arguments above."""
    try:
        report = verify(asked["bundle"], asked["key"], asked["checkpoint"], asked["head"])
    except NotWhole as fault:
        return False, printable(f"FAILED: {fault}")
    lines = [f"OK: {asked['bundle'].name} is whole.", "", "Established:"]
    lines += [f"- {line}" for line in report.established]
    lines += ["", "NOT established:", *(f"- {line}" for line in report.unproven)]
    return True, "\n".join(map(printable, lines))


def printable(line: str) -> str:
    """A name in a forged bundle must not be able to write a verdict of its own on the terminal."""
    return "".join(one if one.isprintable() else ascii(one)[1:-1] for one in line)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add_arguments(parser)
    whole, text = verdict(vars(parser.parse_args()))
    encoding = sys.stdout.encoding
    sys.stdout.write(f"{text}\n".encode(encoding, "backslashreplace").decode(encoding))
    return 0 if whole else 1


if __name__ == "__main__":
    sys.exit(main())
