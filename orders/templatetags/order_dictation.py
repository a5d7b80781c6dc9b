import re

from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

register = template.Library()

# A full stop after a figure or an abbreviation ends no sentence.
_SENTENCE_END = re.compile(r"(?:(?<=[a-záéíóöőúüű]{3}[.!])|(?<=\)\.))\s+(?=[A-ZÁÉÍÓÖŐÚÜŰ])|\n+")
_FIGURE = r"(?:\b[A-Z]{2,3} ?|\b[A-Z])?[0-9]+(?:[+/.,:-][0-9]+)*(?: km/h)?"
# The words whose loss turns an order into another one.
_CONDITION = (
    r"\b(?:csak|kizárólag|nem|sem|tilos|legfeljebb|legalább|ha|akkor|amíg|előtt|után|kivéve"
    r"|meg kell állni|megállni|használhatatlan\w*|megszűnt|visszavonom)\b"
)
_APART = re.compile(rf"(?P<figure>{_FIGURE})|(?P<condition>(?i:{_CONDITION}))")


@register.filter
def set_apart(text: str) -> SafeString:
    """For reading aloud: a sentence a row, with its figures and conditions marked."""
    sentences = ((_marked(one),) for one in _SENTENCE_END.split(text) if one)
    return format_html_join(" ", '<span class="sentence">{}</span>', sentences)


def _marked(sentence: str) -> SafeString:
    pieces, done = [], 0
    for found in _APART.finditer(sentence):
        markup = '<b class="figure">{}</b>' if found["figure"] else '<u class="condition">{}</u>'
        pieces += [escape(sentence[done : found.start()]), format_html(markup, found[0])]
        done = found.end()
    return mark_safe("".join([*pieces, escape(sentence[done:])]))
