"""Dates as spreadsheets save them."""

import re
from datetime import date

from vulog.typed_times import read_date

_MIDNIGHT = re.compile(r"[ T]+0?0:00(:00(\.0+)?)?$")


def read_day(cell: str) -> date:
    """A spreadsheet may add a midnight to a date. Raises `ValueError` with a message."""
    return read_date(_MIDNIGHT.sub("", " ".join(cell.split())))
