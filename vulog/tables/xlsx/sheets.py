"""The visible sheets of a workbook, as their user sees them. Only filled cells take memory."""

import io
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from vulog.tables import limits
from vulog.tables.cells import Cell, SheetRow
from vulog.tables.problems import BadTable
from vulog.tables.xlsx.numbers import EPOCH, EPOCH_1904
from vulog.tables.xlsx.package import WORKBOOK, Package, is_on
from vulog.tables.xlsx.values import Values

ZIP_MARK = b"PK\x03\x04"
# The old .xls format, and any workbook with a password.
OLE_MARK = b"\xd0\xcf\x11\xe0"
# zipfile raises KeyError for a missing part and RuntimeError for an encrypted one.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, RuntimeError, ValueError)
_Grid = dict[int, dict[int, Cell]]


@dataclass
class Sheet:
    """`spans` has the last column of each merged cell, by its row's number and its first column."""

    rows: list[SheetRow] = field(default_factory=list)
    spans: dict[tuple[int, int], int] = field(default_factory=dict)


def sheets_of(content: bytes) -> dict[str, Sheet]:
    """By name."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _visible_sheets(Package(archive))
    except (*_DAMAGE, OverflowError, ParseError) as error:
        cause = _("A munkafüzet sérült, vagy nem XLSX. Mentse újra XLSX- vagy CSV-fájlként.")
        raise BadTable.because(cause) from error


def _visible_sheets(package: Package) -> dict[str, Sheet]:
    parts, epoch, is_calculated = {}, EPOCH, True
    for element in package.elements(WORKBOOK, "sheet", "workbookPr", "calcPr"):
        if is_on(element.get("date1904")):
            epoch = EPOCH_1904
        elif is_on(element.get("fullCalcOnLoad")):
            is_calculated = False
        elif element.tag == "sheet" and element.get("state", "visible") == "visible":
            link = next((value for name, value in element.items() if name.endswith("}id")), "")
            parts[element.attrib["name"]] = package.part_of(link)
    if len(parts) > limits.MAX_SHEETS:
        cause = _("A munkafüzetben %(count)d munkalap van. Csak a betöltendő lapot mentse el.")
        raise BadTable.because(cause % {"count": len(parts)})
    values = Values(package, epoch, is_calculated=is_calculated)
    return {name: _sheet(package, part, values) for name, part in parts.items()}


def _sheet(package: Package, part: str, values: Values) -> Sheet:
    rows: _Grid = {}
    hidden_rows, merged, number = set(), [], 0
    hidden_columns: set[int] = set()
    for element in package.elements(part, "col", "row", "mergeCell"):
        if element.tag == "row":
            number = int(element.get("r", number + 1))
            if cells := _cells(element, values):
                rows[number] = cells
            if _is_hidden(element, "ht"):
                hidden_rows.add(number)
        elif element.tag == "mergeCell":
            merged.append(element.attrib["ref"])
        elif _is_hidden(element, "width"):
            last = min(int(element.attrib["max"]), limits.MAX_COLUMNS)
            columns = range(max(int(element.attrib["min"]) - 1, 0), last)
            package.spend(len(columns))
            hidden_columns.update(columns)
    sheet = Sheet()
    for area in merged:
        _merge(area, rows, sheet, package)
    _doubt_hidden(rows, hidden_rows, hidden_columns)
    sheet.rows = [(number, cells) for number, cells in sorted(rows.items()) if cells]
    return sheet


def _doubt_hidden(rows: _Grid, hidden_rows: set[int], hidden_columns: set[int]) -> None:
    """Taking them would go against the screen, and dropping them might lose an entry."""
    in_row = _("Ez a sor rejtett vagy ki van szűrve. Jelenítse meg, vagy törölje.")
    in_column = _("Ez az oszlop rejtett. Jelenítse meg, vagy törölje.")
    for number, cells in rows.items():
        for column in cells if number in hidden_rows else hidden_columns & cells.keys():
            cells[column] = cells[column].doubted(in_row if number in hidden_rows else in_column)


def _cells(row: Element, values: Values) -> dict[int, Cell]:
    cells, column = {}, -1
    for element in row.findall("c"):
        column = _position(element.attrib["r"])[1] if "r" in element.attrib else column + 1
        if cell := values.cell(element):
            cells[column] = cell
    return cells


def _merge(area: str, rows: _Grid, sheet: Sheet, package: Package) -> None:
    """Each row that says anything of its own gets the merged value. A tall row stays one row."""
    first, _colon, last = area.partition(":")
    (top, left), (bottom, right) = _position(first), _position(last or first)
    value = rows.get(top, {}).get(left)
    for number in range(top, min(bottom, limits.MAX_SHEET_ROWS) + 1):
        cells = rows.get(number, {})
        package.spend(1 + len(cells))
        # LibreOffice keeps what a merge covers, though nobody sees it.
        for covered in [column for column in cells if left <= column <= right]:
            del cells[covered]
        if value and (cells or number == top):
            cells[left] = value
            sheet.spans[number, left] = right


def _position(address: str) -> tuple[int, int]:
    """The row from 1, and the column from 0."""
    if not re.fullmatch(r"[A-Za-z]{1,3}[0-9]{1,7}", address):
        raise ValueError(f"{address} is no cell")
    row, column = xl_cell_to_rowcol(address.upper())
    return row + 1, column


def _is_hidden(element: Element, size: str) -> bool:
    return is_on(element.get("hidden")) or float(element.get(size, 1)) == 0


def address_of(number: int, column: int) -> str:
    return str(xl_rowcol_to_cell(number - 1, column))
