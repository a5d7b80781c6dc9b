"""What the bundled font can draw, and what stands on paper for the rest."""

import re
import unicodedata
from functools import cache

from vulog.printing import ASSETS

_BEYOND_ASCII = re.compile(r"[^\t\n\r -~]")
_AS_TEXT = "\ufe0e"
_HANDS = "\u261d\u270c\u270d"
_BREAKS = "\v\f\x85\u2028\u2029"
# Unicode files these joiners, fillers and variation selectors under marks and letters.
_UNSEEN = re.compile(
    r"[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u3164\ufe00-\ufe0f\uffa0\U000e0100-\U000e01ef]"
)


def printable(text: str) -> str:
    """A sign that the font lacks becomes its number in Unicode, so the paper loses nothing."""
    return _BEYOND_ASCII.sub(lambda found: _on_paper(found[0]), text)


def _on_paper(sign: str) -> str:
    if sign in _BREAKS:
        return "\n"
    if unicodedata.category(sign) in ("Cc", "Cf") or _UNSEEN.match(sign):
        return ""
    if ord(sign) in drawn_signs():
        # Pango would take an emoji from a font of the host.
        is_emoji = unicodedata.east_asian_width(sign) == "W" or sign in _HANDS
        return sign + _AS_TEXT * is_emoji
    return " " if sign.isspace() else f"[U+{ord(sign):04X}]"


@cache
def drawn_signs() -> frozenset[int]:
    """Those of both weights, as any text may be set in bold."""
    return _signs_of("DejaVuSansCondensed.ttf") & _signs_of("DejaVuSansCondensed-Bold.ttf")


def _signs_of(name: str) -> frozenset[int]:
    from fontTools.ttLib import TTFont

    with TTFont(ASSETS / name) as font:
        return frozenset(font.getBestCmap())
