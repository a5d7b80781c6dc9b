"""What a cell's XML says, given the strings and styles that the workbook's sheets share."""

import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from xml.etree.ElementTree import Element

from django.utils.translation import gettext as _

from vulog.tables.cells import EMPTY, Cell, failed_formula, text_cell
from vulog.tables.xlsx.numbers import BUILT_IN, number_cell
from vulog.tables.xlsx.package import Package

_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
# Excel's own limit.
_LONGEST_FORMAT = 255


@dataclass(frozen=True)
class _Style:
    number_format: str = ""
    is_struck: bool = False


class Values:
    """`is_calculated` is false where a program wrote the formulas and left their results as 0."""

    def __init__(self, package: Package, epoch: date, *, is_calculated: bool) -> None:
        self._epoch, self._is_calculated = epoch, is_calculated
        self._strings = [
            _string(item)
            for part in package.parts_of_type("sharedStrings")
            for item in package.elements(part, "si")
        ]
        self._styles = [
            style for part in package.parts_of_type("styles") for style in _styles(package, part)
        ]

    def cell(self, element: Element) -> Cell:
        if not len(element):
            return EMPTY
        style = self._styles[int(element.get("s", 0))] if self._styles else _Style()
        cell = self._value(element, style.number_format)
        if style.number_format == ";;;":
            return cell.doubted(
                _("A cella formátuma elrejti a tartalmát. Jelenítse meg, vagy törölje.")
            )
        return _struck(cell) if style.is_struck else cell

    def _value(self, element: Element, number_format: str) -> Cell:
        kind, stored = element.get("t", "n"), element.findtext("v")
        if (inline := element.find("is")) is not None:
            return _string(inline)
        has_result = stored is not None if kind == "str" else bool(stored)
        is_placeholder = stored == "0" and not self._is_calculated
        if element.find("f") is not None and (is_placeholder or not has_result):
            cause = _(
                "A képlet eredménye nincs a fájlban. "
                "Számoltassa újra táblázatkezelőben, és mentse el."
            )
            return Cell(doubt=cause)
        if not stored:
            return EMPTY
        match kind:
            case "s":
                return self._strings[int(stored)]
            case "str":
                return text_cell(_unescaped(stored))
            case "b":
                return Cell("igen" if stored in ("1", "true") else "nem")
            case "e":
                return failed_formula(stored)
            case "d":
                return number_cell(self._serial(stored), number_format or BUILT_IN[22], self._epoch)
        return number_cell(float(stored), number_format, self._epoch)

    def _serial(self, iso: str) -> float:
        moment = datetime.fromisoformat(iso if "-" in iso else f"{self._epoch}T{iso.lstrip('T')}")
        since = moment - datetime.combine(self._epoch, datetime.min.time(), moment.tzinfo)
        return since / timedelta(days=1)


def _styles(package: Package, part: str) -> list[_Style]:
    formats, struck, styles = dict(BUILT_IN), [], []
    for group in package.elements(part, "numFmts", "fonts", "cellXfs"):
        for one in group:
            number = int(one.get("numFmtId", 0))
            if group.tag == "numFmts":
                formats[number] = one.get("formatCode", "")[:_LONGEST_FORMAT]
            elif group.tag == "fonts":
                struck.append(_strikes(one))
            else:
                font = int(one.get("fontId", 0))
                styles.append(_Style(formats.get(number, ""), any(struck[font : font + 1])))
    return styles


def _string(item: Element) -> Cell:
    pieces = [*item.findall("t"), *item.findall("r/t")]
    cell = text_cell(_unescaped("".join(piece.text or "" for piece in pieces)))
    return _struck(cell) if _strikes(item) else cell


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16) or 0xFFFD), text)


def _strikes(font: Element) -> bool:
    return any(one.get("val") not in ("0", "false") for one in font.iter("strike"))


def _struck(cell: Cell) -> Cell:
    return cell.doubted(_("A cellában áthúzott szöveg van. Törölje, vagy vegye le az áthúzást."))
