"""A record's text with the search's terms marked, and folded away when it is long."""

from collections.abc import Sequence
from functools import lru_cache

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from vulog.text.hungarian import fold

SHOWN_WHOLE_UP_TO, EXCERPT, LEAD = 500, 220, 60
Span = tuple[int, int]
_fold_one = lru_cache(maxsize=1024)(fold)


def highlighted(text: str, terms: Sequence[str]) -> tuple[SafeString, SafeString | None]:
    """The whole text, and for a long one an excerpt around its first hit."""
    hits = _hits(text, terms)
    whole = _marked(text, hits, 0, len(text))
    if len(text) <= SHOWN_WHOLE_UP_TO:
        return whole, None
    start = max(0, hits[0][0] - LEAD) if hits else 0
    excerpt = _marked(text, hits, start, start + EXCERPT)
    return whole, format_html("{}{}…", "…" if start else "", excerpt)


def _hits(text: str, terms: Sequence[str]) -> list[Span]:
    if not terms:
        return []
    folded, origins = _folded_with_origins(text)
    hits = []
    for term in terms:
        at = folded.find(term)
        while at >= 0:
            hits.append((origins[at], origins[at + len(term) - 1] + 1))
            at = folded.find(term, at + len(term))
    return sorted(hits)


def _folded_with_origins(text: str) -> tuple[str, Sequence[int]]:
    """Folding drops a soft hyphen or a second space, and makes three characters of "…"."""
    parts: list[str] = []
    origins = []
    for at, character in enumerate(text):
        for part in _fold_one(character):
            if part != " " or parts[-1:] != [" "]:
                parts.append(part)
                origins.append(at)
    return "".join(parts), origins


def _marked(text: str, hits: list[Span], start: int, end: int) -> SafeString:
    pieces = []
    for low, high in hits:
        low, high = max(low, start), min(high, end)
        if low < high:
            pieces.append((text[start:low], text[low:high]))
            start = high
    marks = format_html_join("", "{}<mark>{}</mark>", pieces)
    return format_html("{}{}", marks, text[start:end])
