"""A small table to download, as a Hungarian spreadsheet opens it."""

import csv
import io
from collections.abc import Sequence

import xlsxwriter
from django.http import FileResponse, Http404

Rows = Sequence[Sequence[str | int]]
# White space may hide a formula's start; the apostrophe is here so that the escape can be undone.
NEEDS_APOSTROPHE = frozenset("=+-@' \t\r\n")


def table_response(name: str, extension: str, rows: Rows) -> FileResponse:
    """Text stays text, whoever typed it."""
    writers = {"csv": _as_csv, "xlsx": _as_xlsx}
    if extension not in writers:
        raise Http404
    content = io.BytesIO(writers[extension](rows))
    return FileResponse(content, as_attachment=True, filename=f"{name}.{extension}")


def _as_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(
        [f"'{c}" if isinstance(c, str) and c[:1] in NEEDS_APOSTROPHE else c for c in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def _as_xlsx(rows: Rows) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        # Text cells, or a spreadsheet would take train 2026-1 for a date and drop leading zeros.
        plain, bold = (book.add_format({"num_format": "@", "bold": b}) for b in (False, True))
        whole = book.add_format({"num_format": "0"})
        for column, cells in enumerate(zip(*rows, strict=True)):
            sheet.set_column(column, column, min(max(len(str(c)) for c in cells), 60) + 3, plain)
            for row, cell in enumerate(cells):
                if isinstance(cell, int):
                    sheet.write_number(row, column, cell, whole)
                elif cell:
                    # XlsxWriter takes "<r>…</r>" for ready-made markup, and would not escape it.
                    text = f"{cell} " if cell.endswith("</r>") else cell
                    sheet.write_string(row, column, text, plain if row else bold)
        sheet.freeze_panes(1, 0)
    return content.getvalue()
