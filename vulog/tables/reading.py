"""The one reader of uploaded tables: it finds the header, and gives each row's cells as text."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from django.utils.translation import gettext as _

from vulog.tables import delimited, limits, workbooks
from vulog.tables.decoding import decode
from vulog.tables.problems import BadTable, Problem
from vulog.text.hungarian import squeeze

Line = tuple[int, list[str]]
_INVISIBLE = str.maketrans("\xa0\u202f", "  ", "\ufeff\u200b\u2060\xad")


@dataclass(frozen=True)
class Column:
    """A file may head it with any of its names, in any case, with or without accents."""

    name: str
    heading: str
    aliases: tuple[str, ...] = ()
    required: bool = False

    def is_headed(self, text: str) -> bool:
        return squeeze(text) in map(squeeze, (self.name, self.heading, *self.aliases))


@dataclass(frozen=True)
class Row:
    """`cells` has every known column by name; `others` the filled cells of the rest, by heading."""

    number: int
    cells: dict[str, str]
    others: dict[str, str]


def read_table(
    content: bytes, columns: Sequence[Column], *, max_rows: int, code_page: str = ""
) -> list[Row]:
    """Reads CSV or XLSX, whatever the file is called. Raises `BadTable`."""
    lines = _filled(_grid(content, columns, code_page))
    top = list(islice(lines, limits.HEADER_WITHIN))
    if not top:
        raise BadTable.because(_("A fájl üres."))
    header = max(top, key=lambda line: _likeness(line[1], columns))
    names = _names(header, columns)
    below = [*top[top.index(header) + 1 :], *lines]
    # Pages of a printed list, and files joined end to end, repeat the header.
    body = [line for line in below if line[1] != header[1]]
    if not body:
        raise BadTable.because(_("A fejléc alatt nincs egyetlen sor sem."), header[0])
    if len(body) > max_rows:
        cause = _("Egyszerre legfeljebb %(limit)d sor tölthető be, ez %(count)d. Ossza részekre.")
        raise BadTable.because(cause % {"limit": max_rows, "count": len(body)})
    if strays := list(_strays(body, names)):
        raise BadTable(strays)
    return [_row(line, names, columns) for line in body]


def _grid(content: bytes, columns: Sequence[Column], code_page: str) -> Iterable[list[str]]:
    def likeness(rows: Iterable[list[str]]) -> int:
        top = islice(_filled(rows), limits.HEADER_WITHIN)
        return max((_likeness(cells, columns) for _number, cells in top), default=0)

    if len(content) > limits.MAX_BYTES:
        cause = _("A fájl legfeljebb %(limit)d kB lehet. Ossza részekre.")
        raise BadTable.because(cause % {"limit": limits.MAX_KILOBYTES})
    if content.startswith(workbooks.OLE_MARK):
        raise BadTable.because(_("Ez régi vagy jelszavas munkafüzet. Mentse XLSX-fájlként."))
    if content.startswith(workbooks.ZIP_MARK):
        sheets = workbooks.sheets_of(content)
        needed = sum(column.required for column in columns)
        if len(fitting := [name for name, rows in sheets.items() if likeness(rows) >= needed]) > 1:
            cause = _("Több munkalapon is van táblázat: %(sheets)s. Egyszerre egyet töltsön be.")
            raise BadTable.because(cause % {"sheets": ", ".join(fitting)})
        return max(sheets.values(), key=likeness, default=[])
    text = decode(content, code_page)
    delimiter = max(
        delimited.DELIMITERS, key=lambda one: likeness(delimited.rows_of(text, one, strict=False))
    )
    return delimited.rows_of(text, delimiter, strict=True)


def _filled(rows: Iterable[list[str]]) -> Iterator[Line]:
    for number, row in enumerate(rows, 1):
        if not any(row):
            continue
        cells = [unicodedata.normalize("NFC", cell).translate(_INVISIBLE).strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > limits.MAX_COLUMNS:
            cause = _("Legfeljebb %(limit)d oszlop lehet.") % {"limit": limits.MAX_COLUMNS}
            raise BadTable.because(cause, number)
        if cells:
            yield number, cells


def _likeness(cells: list[str], columns: Sequence[Column]) -> int:
    return sum(any(map(column.is_headed, cells)) for column in columns)


def _names(header: Line, columns: Sequence[Column]) -> list[str]:
    """For each position, the known column's name, or else the heading as written."""
    number, cells = header
    if missing := [c.heading for c in columns if c.required and not any(map(c.is_headed, cells))]:
        cause = _("A fejlécből hiányzik: %(columns)s. Induljon ki a mintafájlból.")
        found = number if _likeness(cells, columns) else 0
        raise BadTable.because(cause % {"columns": ", ".join(missing)}, found)
    names = [next((c.name for c in columns if c.is_headed(cell)), cell) for cell in cells]
    squeezed = list(map(squeeze, names))
    for cell, name in zip(cells, squeezed, strict=True):
        if name and squeezed.count(name) > 1:
            raise BadTable.because(_("Ez az oszlop kétszer szerepel."), number, cell)
    return names


def _strays(body: list[Line], names: list[str]) -> Iterator[Problem]:
    cause = _("„%(text)s” fejléc nélküli oszlopban áll. Talán elcsúszott a sor.")
    for number, cells in body:
        if stray := next((c for name, c in zip_longest(names, cells) if c and not name), None):
            yield Problem(cause % {"text": stray[:60]}, number)


def _row(line: Line, names: list[str], columns: Sequence[Column]) -> Row:
    number, cells = line
    filled = {name: cell for name, cell in zip(names, cells, strict=False) if cell}
    return Row(number, {column.name: filled.pop(column.name, "") for column in columns}, filled)
