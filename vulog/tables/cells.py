"""One cell of an uploaded table."""

import re
import unicodedata
from dataclasses import dataclass

from django.utils.translation import gettext as _

from vulog.text.hungarian import fold
from vulog.text.typography import visible

# Joiners stay, because an emoji needs them.
_PASTED = str.maketrans("\xa0\u202f", "  ", "\ufeff\u200b\u200e\u200f\u2060\xad")
_DITTO = re.compile(r"-* ?(?:'+|,,|\|\||〃) ?-*|-+ ?(?:ii|ll|//) ?-+|u\. ?a\.?|ua\.|detto|ugyanaz")
# What a spreadsheet saves in CSV for a formula that failed, or a column that is too narrow.
_ERROR = re.compile(
    r"#(?:n/a|hianyzik|(?:div/0|zerooszto|value|ertek|ref|hiv|num|szam|null|nulla)!"
    r"|(?:name|nev)\?|#{3,})"
)
_LONGEST_MARK = 20


@dataclass(frozen=True, slots=True)
class Cell:
    """`doubt` says why the text cannot be taken as it is.

    `as_time` is the cell in a column of times, where that differs: 15 shown as 15,00.
    """

    text: str = ""
    doubt: str = ""
    as_time: "Cell | None" = None

    def __bool__(self) -> bool:
        return bool(self.text or self.doubt)

    @property
    def is_ditto(self) -> bool:
        return len(self.text) < _LONGEST_MARK and bool(_DITTO.fullmatch(fold(self.text)))

    @property
    def in_time_column(self) -> "Cell":
        return self.as_time or self

    def doubted(self, cause: str) -> "Cell":
        """An empty cell says nothing, so there is nothing to doubt."""
        return Cell(self.text, cause) if self else self


EMPTY = Cell()
# The filled cells of a row by their column from 0, with the row's number from 1.
SheetRow = tuple[int, dict[int, Cell]]


def text_cell(typed: str) -> Cell:
    text = unicodedata.normalize("NFC", typed).translate(_PASTED).strip()
    if not visible(text).strip():
        return EMPTY
    return failed_formula(text) if text[:1] == "#" and _ERROR.fullmatch(fold(text)) else Cell(text)


def failed_formula(text: str) -> Cell:
    return Cell(text, _("A cellában hibás képlet van."))
