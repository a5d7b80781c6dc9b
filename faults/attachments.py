"""Photos and PDFs. A file's type comes from its first bytes, never from its name or its sender."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from faults.models import Fault
from vulog.ledger.entry import File
from vulog.ledger.models import StoredFile
from vulog.refusals import Invalid
from vulog.rulebook.fields.types import read_text

MAX_FILES = 5
MAX_MEGABYTES = 20
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
MAX_NAME_LENGTH = 255

# The signature of each type, and its file name endings, the usual one first.
TYPES = {
    # Scanners and web servers put blanks before a PDF's header, and readers accept that.
    "application/pdf": (rb"(\xef\xbb\xbf)?[\s\0]{0,1000}%PDF-[12]\.", (".pdf",)),
    "image/jpeg": (rb"\xff\xd8\xff", (".jpg", ".jpeg")),
    "image/png": (rb"\x89PNG\r\n\x1a\n", (".png",)),
    "image/webp": (rb"RIFF....WEBP", (".webp",)),
    "image/heic": (rb"....ftyp(heic|heix|mif1)", (".heic", ".heif")),
}


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


@dataclass(frozen=True)
class Download(Upload):
    media_type: str


def describe_files(files: Sequence[Upload]) -> list[File]:
    """What the record holds of each file. Raises `Invalid`."""
    try:
        if not 1 <= len(files) <= MAX_FILES:
            raise ValueError(_("Válasszon legalább 1, legfeljebb %d fájlt.") % MAX_FILES)
        if sum(len(file.content) for file in files) > MAX_BYTES:
            raise ValueError(_("Egyszerre legfeljebb %d MB csatolható.") % MAX_MEGABYTES)
        return [_described(file) for file in files]
    except ValueError as error:
        raise Invalid({"files": str(error)}) from error


def attachment_of(fault: Fault, line: str, position: int) -> Download | None:
    """The file at `position`, from 1, of the record whose reference is `line`."""
    record = next((one for one in fault.lines if one.ref == line), None)
    files = record.entry.annex.files if record else ()
    if not 1 <= position <= len(files):
        return None
    file = files[position - 1]
    return Download(
        name=with_true_ending(file.name, file.media_type),
        content=bytes(StoredFile.objects.get(sha256=file.sha256).content),
        media_type=file.media_type,
    )


def with_true_ending(name: str, media_type: str) -> str:
    """The reader's computer opens a file by its ending, so that must agree with its type."""
    _signature, endings = TYPES.get(media_type, (b"", ("",)))
    return name if name.lower().endswith(endings) else name + endings[0]


def _described(file: Upload) -> File:
    name = PurePosixPath(file.name.replace("\\", "/")).name
    name = " ".join(read_text(name, MAX_NAME_LENGTH).split())
    if not name:
        raise ValueError(_("A fájlnak nincs neve."))
    for media_type, (signature, _endings) in TYPES.items():
        if re.match(signature, file.content, re.DOTALL):
            sha256 = hashlib.sha256(file.content).hexdigest()
            return File(sha256=sha256, name=name, media_type=media_type)
    raise ValueError(_("„%s” nem fénykép (JPEG, PNG, WebP, HEIC) és nem PDF.") % name)
