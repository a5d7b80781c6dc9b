"""Times and dates as people type them. What is ambiguous is refused, never guessed."""

import re
from datetime import UTC, date, datetime, time, timedelta

from django.utils.translation import gettext as _

from vulog import clock
from vulog.text.hungarian import fold

_MONTHS = "januar februar marcius aprilis majus junius julius augusztus szeptember oktober november december"  # noqa: E501
_DATE = r"(\d{4})(?:[./-]\s*|\s+)(\d{1,2}|[a-z]{3,10})(?:[./-]\s*|\s+)(\d{1,2})\.?"
_TIME = r"(\d{1,2})(?:[:.,]| ?ora ?| )?(\d{2})(?::\d{2})?(?: ?perc(?:kor)?)?"
_MOMENT = re.compile(rf"(?:{_DATE}(?:t|,?\s+))?{_TIME}(?: ?(nyari|teli|cest|cet))?", re.ASCII)
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d.*(Z|[+-]\d\d:?\d\d)")
_YEARS = range(2000, 2200)


def read_date(typed: object) -> date:
    """Year first only: 01/02/2026 could be either of two days."""
    if isinstance(typed, date):
        return date(typed.year, typed.month, typed.day)
    text = fold(str(typed)).strip()
    match = re.fullmatch(_DATE, text, re.ASCII) or re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)
    if not match:
        raise ValueError(_("A dátumot évvel kezdve írja, például 2026. 03. 02."))
    return _date_of(*match.groups())


def show_date(typed: object) -> str:
    """A day as every filter writes it. What is no day stays as typed, to be mended."""
    try:
        return f"{read_date(typed):%Y. %m. %d.}"
    except ValueError:
        return str(typed or "")


def read_moment(typed: object, *, near: datetime, ahead: bool = False) -> datetime:
    """A whole minute in UTC.

    A bare time of day is the occurrence nearest to `near`, or with `ahead` the next one.
    "+15" and "-5" count minutes from `near`.
    """
    if isinstance(typed, datetime):
        typed = typed.isoformat(timespec="seconds")
    text = str(typed).strip()
    if re.fullmatch(r"[+-][0-9]{1,5}", text):
        return clock.minute_of(near) + timedelta(minutes=int(text))
    if _WITH_OFFSET.fullmatch(text):
        return _from_iso(text)
    match = _MOMENT.fullmatch(fold(text))
    if not match or int(match[5]) > 59 or (int(match[4]), int(match[5])) > (24, 0):
        raise ValueError(_("Az időt így írja: 14:25, 1425 vagy 2026. 03. 02. 14:25."))
    since_midnight = timedelta(hours=int(match[4]), minutes=int(match[5]))
    if match[1]:
        wall = datetime.combine(_date_of(*match.groups()[:3]), time.min) + since_midnight
    else:
        wall = _nearest(since_midnight, near, ahead)
    return _in_utc(wall, season=match[6])


def show_time(moment: datetime, *, near: datetime) -> str:
    """Text that `read_moment` reads back as the same moment."""
    if timedelta(0) <= moment - clock.minute_of(near) < timedelta(hours=11):
        return f"{clock.local(moment):%H:%M} {season_of(moment)}".strip()
    return in_full(moment)


def in_full(moment: datetime) -> str:
    return f"{clock.local(moment):%Y. %m. %d. %H:%M} {season_of(moment)}".strip()


def season_of(moment: datetime) -> str:
    """Says which of the two it is in the repeated autumn hour, and nothing at other times."""
    shown = clock.local(moment)
    if shown.utcoffset() == shown.replace(fold=1 - shown.fold).utcoffset():
        return ""
    return "téli" if shown.fold else "nyári"


def _from_iso(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.year not in _YEARS:
        raise ValueError(_("Nincs ilyen időpont."))
    return clock.minute_of(moment)


def _date_of(year: str, month: str, day: str) -> date:
    if not month.isdigit():
        names = enumerate(_MONTHS.split(), 1)
        month = next((str(number) for number, name in names if name.startswith(month)), "0")
    try:
        if int(year) in _YEARS:
            return date(int(year), int(month), int(day))
    except ValueError:
        pass
    raise ValueError(_("Nincs ilyen nap."))


def _nearest(since_midnight: timedelta, near: datetime, ahead: bool) -> datetime:
    here = clock.local(clock.minute_of(near)).replace(tzinfo=None)
    today = datetime.combine(here.date(), time.min) + since_midnight
    options = [today + timedelta(days=days) for days in (-1, 0, 1)]
    # In the repeated hour an earlier reading of the clock can still lie ahead.
    slack = timedelta(hours=1 if season_of(near) == "nyári" else 0)
    if ahead:
        return min(option for option in options if option >= here - slack)
    return min(options, key=lambda option: abs(option - here))


def _in_utc(wall: datetime, season: str | None) -> datetime:
    first, second = (wall.replace(tzinfo=clock.LOCAL, fold=n).astimezone(UTC) for n in (0, 1))
    if first > second:
        raise ValueError(_("Ez az időpont az óraátállítás miatt kimaradt."))
    if first < second and not season:
        raise ValueError(
            _("Ez az időpont az óraátállítás miatt kétszer van. Írja utána: nyári vagy téli.")
        )
    return second if season in ("teli", "cet") else first
