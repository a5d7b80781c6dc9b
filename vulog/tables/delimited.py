"""CSV in the dialects that spreadsheets save."""

import csv
import io
from collections.abc import Iterator

from django.utils.translation import gettext as _

from vulog.tables.cells import SheetRow, text_cell
from vulog.tables.problems import BadTable

DELIMITERS = ";,\t|"
# The csv module's own limit, which any other code in the process can raise.
LONGEST_CELL = 131_072


def rows_of(text: str, delimiter: str, *, strict: bool) -> Iterator[SheetRow]:
    """Only a `strict` reading refuses a quote left open, which would swallow the rows after it."""
    source = io.StringIO(text, newline="")
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for texts in reader:
            if any(len(one) > LONGEST_CELL for one in texts):
                raise csv.Error("field limit")
            number += 1
            if strict and any(_has_swallowed_a_row(one, delimiter) for one in texts):
                cause = _("Magában álló idézőjel van a sorban. Írja ki helyette az értéket.")
                raise BadTable.because(cause, number)
            cells = ((column, text_cell(one)) for column, one in enumerate(texts) if one)
            if filled := {column: cell for column, cell in cells if cell}:
                yield number, filled
    except csv.Error as error:
        if strict:
            raise BadTable.because(cause_of(error), number + 1) from error


def cause_of(error: csv.Error) -> str:
    if "field limit" in str(error):
        cause = _("Egy cella túl hosszú: több mint %(limit)d karakter.")
        return cause % {"limit": LONGEST_CELL}
    return _("Egy idézőjel nincs lezárva, vagy a záró idézőjel után még áll valami.")


def _has_swallowed_a_row(text: str, delimiter: str) -> bool:
    """Two bare ditto marks, one under the other, read as quotes around all that is between."""
    edges = (delimiter, "\r", "\n")
    spans_rows = delimiter in text and ("\n" in text or "\r" in text)
    return spans_rows and text.lstrip(" ").startswith(edges) and text.rstrip(" ").endswith(edges)
