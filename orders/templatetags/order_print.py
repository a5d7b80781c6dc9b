import re

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from vulog.text.hungarian import article

register = template.Library()

# A word with a dash or slash inside, with the next word if it ends in one; a figure with its unit.
_JOINED = r"(?<!\S)(?:[0-9]+ (?=km/h))?[^\s/–-]*[/–-]\S*(?:(?<=[–-]) \S+)?"
# Broken in two, "F.2." would begin a printed row with what looks like an item's number.
_BREAKABLE = re.compile(rf"({_JOINED}|\b[A-Z]\.[0-9]+\.)")
_FITS_IN_A_ROW = 45


@register.filter
def unbroken(text: str) -> SafeString:
    """No printed row may end in a hyphen, which a PDF reader drops as it copies the text."""
    pieces = (
        format_html('<span class="unbroken">{}</span>', piece)
        if n % 2 and len(piece) <= _FITS_IN_A_ROW
        else escape(piece)
        for n, piece in enumerate(_BREAKABLE.split(text))
    )
    return mark_safe("".join(pieces))


@register.filter
def with_article(phrase: str) -> str:
    return f"{article(phrase).capitalize()} {phrase}"
