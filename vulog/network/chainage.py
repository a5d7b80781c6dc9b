"""Chainage (szelvény): "503+79" is 503 hectometres and 79 metres from the line's start."""

import re

from django.utils.translation import gettext as _


def read_chainage(typed: object) -> int:
    """The distance in metres."""
    match = re.fullmatch(r"([0-9]{1,4})(?:\s*\+\s*([0-9]{2}))?\.?", str(typed).strip())
    if not match:
        raise ValueError(_("A szelvényt így írja: 503+79."))
    return int(match[1]) * 100 + int(match[2] or 0)


def show_chainage(metres: int) -> str:
    return f"{metres // 100}+{metres % 100:02}"
