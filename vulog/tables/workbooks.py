"""XLSX sheets as rows of text, spelled as a person would have typed them."""

import io
import re
import zipfile
import zlib
from datetime import date, datetime, time, timedelta

from django.utils.translation import gettext as _
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum
from xlsxwriter.utility import xl_cell_to_rowcol

from vulog.tables import limits
from vulog.tables.problems import BadTable

ZIP_MARK = b"PK\x03\x04"
# The old .xls format, and any workbook with a password.
OLE_MARK = b"\xd0\xcf\x11\xe0"

_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*>")
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+[0-9]+)["']""")
_FORMULA_ERROR = re.compile(rb"""\st\s*=\s*["']e["']""")


def sheets_of(content: bytes) -> dict[str, list[list[str]]]:
    """The visible sheets by name."""
    try:
        _inspect(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return {
            sheet.name: [
                [_as_typed(cell) for cell in row]
                for row in book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            ]
            for sheet in book.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible
        }
    # zipfile raises KeyError for a missing part and RuntimeError for an encrypted one.
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        RuntimeError,
        ValueError,
    ) as error:
        cause = _("A munkafüzet sérült, vagy nem XLSX. Mentse újra XLSX- vagy CSV-fájlként.")
        raise BadTable.because(cause) from error


def _inspect(content: bytes) -> None:
    """Refuses what would exhaust the memory, and error cells, which calamine reads as empty."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        archive.getinfo("xl/workbook.xml")
        if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise BadTable.because(_("A munkafüzet túl nagy. Csak a betöltendő lapot mentse el."))
        for name in archive.namelist():
            if "worksheets/" in name:
                for tag in _CELL.findall(archive.read(name)):
                    _inspect_cell(tag)


def _inspect_cell(tag: bytes) -> None:
    found = _ADDRESS.search(tag)
    address = found[1].decode().upper() if found else "A1"
    row, column = xl_cell_to_rowcol(address)
    if _FORMULA_ERROR.search(tag):
        raise BadTable.because(_("A cellában hibás képlet van."), row + 1, address)
    # A tag that closes itself holds only formatting.
    if not tag.endswith(b"/>") and (row >= limits.MAX_SHEET_ROWS or column >= limits.MAX_COLUMNS):
        raise BadTable.because(_("Ez a cella messze a táblázaton kívül van."), row + 1, address)


def _as_typed(cell: object) -> str:
    match cell:
        case bool():
            return "igen" if cell else "nem"
        case float():
            return f"{cell:.15g}"
        case datetime():
            return f"{_to_the_second(cell):%Y-%m-%d %H:%M}"
        case time():
            return f"{_to_the_second(datetime.combine(date.min, cell)):%H:%M}"
        case timedelta():
            return "{:02}:{:02}".format(*divmod(round(cell.total_seconds()) // 60, 60))
    return str(cell)


def _to_the_second(moment: datetime) -> datetime:
    # A spreadsheet keeps a fraction of a day, so 14:25 can come back as 14:24:59.999.
    return moment + timedelta(milliseconds=500)
