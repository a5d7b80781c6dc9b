"""A sample table to download, as a Hungarian spreadsheet opens it."""

import csv
import io
from collections.abc import Sequence

import xlsxwriter
from django.http import FileResponse, Http404


def sample_response(name: str, extension: str, rows: Sequence[Sequence[str]]) -> FileResponse:
    writers = {"csv": _as_csv, "xlsx": _as_xlsx}
    if extension not in writers:
        raise Http404
    content = io.BytesIO(writers[extension](rows))
    return FileResponse(content, as_attachment=True, filename=f"{name}.{extension}")


def _as_csv(rows: Sequence[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def _as_xlsx(rows: Sequence[Sequence[str]]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        # Text cells, or a spreadsheet would take train 2026-1 for a date and drop leading zeros.
        plain, bold = (book.add_format({"num_format": "@", "bold": b}) for b in (False, True))
        for column, cells in enumerate(zip(*rows, strict=True)):
            sheet.set_column(column, column, min(max(map(len, cells)), 60) + 3, plain)
            for row, cell in enumerate(cells):
                if cell:
                    sheet.write_string(row, column, cell, plain if row else bold)
        sheet.freeze_panes(1, 0)
    return content.getvalue()
