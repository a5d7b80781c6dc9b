"""A cell's number under its format, spelled as a person would have typed what it shows."""

import math
import re
from datetime import date, timedelta
from functools import lru_cache

from django.utils.translation import gettext as _

from vulog.tables.cells import Cell

# The formats that a workbook names by number alone. The others show a number as it is.
BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%"},
    **dict.fromkeys([*range(14, 18), *range(27, 32), 36, *range(50, 59)], "yyyy-mm-dd"),
    **dict.fromkeys([*range(18, 22), *range(32, 36)], "h:mm"),
    **{22: "yyyy-mm-dd h:mm", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0"},
}
EPOCH, EPOCH_1904 = date(1899, 12, 30), date(1904, 1, 1)
_MINUTES_A_DAY = 24 * 60
# A timetable's times run on past midnight, up to 71:59.
_LONGEST_TIME_IN_DAYS = 3
_YEARS = range(1950, 10_000)
# Quoted or escaped text, padding, and colours, conditions or locales.
_DECORATION = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general|am/pm')
_DIGITS = re.compile(r"([#0?,]*[#0?])(?:\.([#0?]*))?")
_DIGITS_AS_CLOCK = re.compile(r'[#0]{1,2}(?:"[:.,]"|\\[:.,]|:)00')


def number_cell(value: float, number_format: str, epoch: date) -> Cell:
    if not math.isfinite(value):
        return Cell(str(value), _("A cellában hibás képlet van."))
    code = _bare(number_format)
    if _DIGITS_AS_CLOCK.fullmatch(number_format) and value.is_integer() and value >= 0:
        return Cell("{}:{:02}".format(*divmod(int(value), 100)))
    if re.search("[ymdhs]", code):
        return _moment(value, code, epoch)
    if "%" in code:
        return Cell(f"{value * 100:.15g}%")
    digits = None if re.search("e[+-]|/", code) else _DIGITS.search(code)
    return _fixed(value, digits[1], digits[2] or "") if digits else _general(value)


@lru_cache(maxsize=256)
def _bare(number_format: str) -> str:
    return _DECORATION.sub("", number_format.lower()).partition(";")[0]


def _general(value: float) -> Cell:
    text = f"{value:.15g}"
    # 0,25 is a quarter of a day if the cell has lost its format; 14,3 may have been 14,30 or 14,03.
    if 0 < value < 1 or re.fullmatch(r"[0-9]{1,2}(\.[0-9])?", text):
        cause = _("„%(text)s” többféle időpont is lehet. Írja kettősponttal, például 14:30.")
        return Cell(text, as_time=Cell(text, cause % {"text": text.replace(".", ",")}))
    return Cell(text)


def _fixed(value: float, whole: str, decimals: str) -> Cell:
    exact = f"{value:.15g}"
    if not math.isclose(round(value, len(decimals)), value, rel_tol=1e-12):
        cause = _("A cella kerekítve mutatja ezt: %(text)s. Írja be úgy, ahogy érti.")
        return Cell(exact, cause % {"text": exact.replace(".", ",")})
    places = max(decimals.count("0"), len(exact.partition(".")[2]) if decimals else 0)
    before, point, after = f"{value:.{places}f}".partition(".")
    before = before.zfill(whole.count("0"))
    shown = before + point + after
    # Train 7210 stays a train in a column with decimals.
    text = before if value.is_integer() else shown
    if decimals.count("0") >= 2 or len(before) > 2:
        return Cell(text, as_time=Cell(shown))
    return Cell(text, as_time=_general(value).as_time)


def _moment(value: float, code: str, epoch: date) -> Cell:
    has_time = bool(re.search("[hs]", code))
    has_date = bool(re.search("[yd]", code)) or not has_time
    cause = _("A cellában %(text)s áll, ami így nem dátum és nem időpont. Írja be újra.")
    wrong = Cell(f"{value:.15g}", cause % {"text": f"{value:.15g}".replace(".", ",")})
    # Minutes and seconds, 14:25, look just like hours and minutes.
    if not 0 <= value < (date.max - epoch).days or (has_time and "h" not in code):
        return wrong
    # A spreadsheet keeps a fraction of a day, so 14:25 can come back as 14:24:59.999.
    minutes = round(value * _MINUTES_A_DAY * 60) // 60
    if has_time and value < _LONGEST_TIME_IN_DAYS:
        return Cell(_clock_face(minutes))
    days, minutes = divmod(minutes, _MINUTES_A_DAY)
    day = epoch + timedelta(days=days)
    # Such as 1425, typed into a cell that then shows 0:00.
    if day.year not in _YEARS:
        return wrong
    in_full = Cell(f"{day} {_clock_face(minutes)}")
    if has_time and (minutes or not has_date):
        return in_full
    return Cell(str(day), as_time=in_full if has_time else None)


def _clock_face(minutes: int) -> str:
    return "{:02}:{:02}".format(*divmod(minutes, 60))
