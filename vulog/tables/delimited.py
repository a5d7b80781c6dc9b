"""CSV in the dialects that spreadsheets save."""

import csv
import io
from collections.abc import Iterator

from django.utils.translation import gettext as _

from vulog.tables.problems import BadTable

DELIMITERS = ";,\t|"


def rows_of(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    """Only a `strict` reading refuses a quote left open, which would swallow the rows after it."""
    lines = io.StringIO(text, newline="")
    read = 0
    try:
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict):
            read += 1
            yield cells
    except csv.Error as error:
        if strict:
            cause = _("Egy idézőjel nincs lezárva, vagy a záró idézőjel után még áll valami.")
            raise BadTable.because(cause, read + 1) from error
