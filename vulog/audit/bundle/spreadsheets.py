"""CSV for Hungarian Excel, and XLSX. In both, whatever was typed stays text in its own cell."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any

from xlsxwriter import Workbook

from vulog.audit.bundle.rows import HEADINGS, Row
from vulog.tables.writing import NEEDS_APOSTROPHE

SHEET_ROWS = 1_048_576
CELL_LENGTH = 32_000
_WIDTHS = (26, 16, 19, 26, 12, 80, 26, 20, 40, 14)


def csv_heading(headings: Sequence[str]) -> bytes:
    """Without the byte order mark Excel would read the file as Windows-1250."""
    return codecs.BOM_UTF8 + csv_lines([headings])


def csv_lines(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=";", quoting=csv.QUOTE_ALL).writerows(
        [f"'{cell}" if cell and cell[0] in NEEDS_APOSTROPHE else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode()


class Sheets:
    """A workbook that is written row by row, and goes on to a new sheet when one is full."""

    def __init__(self, file: IO[bytes], spool_folder: Path, notice: str) -> None:
        options = {"constant_memory": True, "tmpdir": str(spool_folder), "use_zip64": True}
        self.workbook, self.notice = Workbook(file, options), notice
        cell = {"num_format": "@", "valign": "top", "text_wrap": True}
        self._plain = self.workbook.add_format(cell)
        self._struck = self.workbook.add_format(cell | {"font_strikeout": True})
        self._hash = self.workbook.add_format(cell | {"text_wrap": False})
        self._heading = self.workbook.add_format({"bold": True, "bottom": 1})
        self._start_sheet()

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            if self._next == SHEET_ROWS:
                self._start_sheet()
            style = self._struck if row.struck else self._plain
            styles = {"text": style, "hash": self._hash}
            # What is too long for its cell goes on after the last column.
            beyond = len(row)
            for column, (name, cell) in enumerate(zip(row._fields, row, strict=True)):
                self._write(column, cell[:CELL_LENGTH], styles.get(name, self._plain))
                for at in range(CELL_LENGTH, len(cell), CELL_LENGTH):
                    self._write(beyond, cell[at : at + CELL_LENGTH], self._plain)
                    beyond += 1
            self._next += 1

    def close(self) -> None:
        self.workbook.close()

    def _write(self, column: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter takes such a string for ready-made markup, and would not escape it.
            text += " "
        if text:
            self._sheet.write_string(self._next, column, text, style)

    def _start_sheet(self) -> None:
        number = len(self.workbook.worksheets()) + 1
        self._sheet = self.workbook.add_worksheet(f"Bejegyzések {number}")
        for column, width in enumerate(_WIDTHS):
            self._sheet.set_column(column, column, width)
        self._sheet.write_string(0, 0, self.notice)
        self._sheet.write_row(1, 0, HEADINGS, self._heading)
        self._sheet.freeze_panes(2, 0)
        self._next = 2
