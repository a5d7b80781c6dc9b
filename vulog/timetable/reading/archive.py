"""The files of a GTFS archive, row by row. None is ever held whole."""

import csv
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO

from django.utils.translation import gettext as _

from vulog.tables.delimited import cause_of
from vulog.tables.problems import BadTable, Problem

MAX_UNPACKED_MEGABYTES = 500
MAX_ROW_BYTES = 64 * 1024
REPORT_EVERY_ROWS = 20_000
# zipfile raises RuntimeError for a password, and its subclass for an unknown compression.
DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, OSError)


@dataclass(frozen=True)
class FeedProblem(Problem):
    file: str = ""

    def __str__(self) -> str:
        return f"{self.file}{', ' if self.row or self.column else ': '}{super().__str__()}"


def bad(file: str, cause: str, row: int = 0, column: str = "") -> BadTable:
    return BadTable([FeedProblem(cause, row, column, file)])


class Archive:
    """`report` is told how many bytes have been read in all."""

    def __init__(
        self, archive: zipfile.ZipFile, wanted: Sequence[str], report: Callable[[int], None]
    ) -> None:
        self._archive, self._report, self._read = archive, report, 0
        self._parts: dict[str, zipfile.ZipInfo] = {}
        # People zip the folder as often as its files.
        for part in archive.infolist():
            if (name := PurePosixPath(part.filename).name.lower()) in wanted:
                if name in self._parts:
                    raise bad(name, _("Ez a fájl kétszer van a ZIP-ben."))
                self._parts[name] = part
        if sum(map(self.size, wanted)) > MAX_UNPACKED_MEGABYTES * 2**20:
            cause = _("A menetrend kicsomagolva legfeljebb %(limit)d MB lehet.")
            raise bad(max(wanted, key=self.size), cause % {"limit": MAX_UNPACKED_MEGABYTES})

    def __contains__(self, name: str) -> bool:
        return name in self._parts

    def size(self, name: str) -> int:
        return self._parts[name].file_size if name in self else 0

    def rows(
        self, name: str, required: Sequence[str], optional: Sequence[str] = ()
    ) -> Iterator[tuple[int, list[str]]]:
        """Each row's number, and its cells in the order asked for. A missing file has none."""
        if name not in self:
            return
        try:
            with io.BufferedReader(self._archive.open(self._parts[name])) as file:  # type: ignore[type-var]
                yield from _cells(name, self._texts(name, file), required, optional)
        except DAMAGE as error:
            raise bad(name, _("A ZIP-fájl sérült vagy jelszavas.")) from error

    def _texts(self, name: str, file: IO[bytes]) -> Iterator[str]:
        number = 0
        while raw := file.readline(MAX_ROW_BYTES):
            number += 1
            self._read += len(raw)
            if len(raw) == MAX_ROW_BYTES:
                raise bad(name, _("Ez a sor túl hosszú."), number)
            if number % REPORT_EVERY_ROWS == 0:
                self._report(self._read)
            text = raw.decode("utf-8-sig" if number == 1 else "utf-8", errors="replace")
            if "\0" in text or ("\ufffd" in text and "\ufffd".encode() not in raw):
                raise bad(name, _("A GTFS fájljai UTF-8 kódolásúak legyenek."), number)
            yield text


def _cells(
    name: str, texts: Iterator[str], required: Sequence[str], optional: Sequence[str]
) -> Iterator[tuple[int, list[str]]]:
    reader, number = csv.reader(texts, skipinitialspace=True, strict=True), 0
    try:
        header = [cell.strip().lower() for cell in next(filter(None, reader), [])]
        number, width = reader.line_num, len(header)
        if header and (missing := [column for column in required if column not in header]):
            cause = _("A fejlécből hiányzik: %(columns)s.")
            raise bad(name, cause % {"columns": ", ".join(missing)}, number)
        positions = [header.index(c) if c in header else width for c in (*required, *optional)]
        for cells in reader:
            if any(cells[width:]):
                raise bad(name, _("A sorban több cella van, mint a fejlécben."), number + 1)
            if any(cells):
                cells += [""] * (width + 1 - len(cells))
                yield number + 1, [cells[position].strip() for position in positions]
            number = reader.line_num
    except csv.Error as error:
        raise bad(name, cause_of(error), number + 1) from error
