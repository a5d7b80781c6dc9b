"""Words anywhere in a record, without case or accents, from the trigram index of either engine."""

import re

from django.db import connection
from django.db.models import Q
from django.db.models.expressions import RawSQL

from vulog.database.plain_sql import fetch
from vulog.text.hungarian import fold
from vulog.text.typography import visible

_QUOTES = '"„“”‟«»'
_TERM = re.compile(rf"[{_QUOTES}]([^{_QUOTES}]+)[{_QUOTES}]|([^\s{_QUOTES}]+)")
_CANDIDATES = "SELECT rowid FROM audit_search WHERE audit_search MATCH %s"
# So many of the newest records are tried first for a common word.
LATEST = 2000


def terms_in(query: str) -> list[str]:
    """Folded words, and phrases in quotation marks."""
    found = (
        " ".join(fold(phrase or word).split()) for phrase, word in _TERM.findall(visible(query))
    )
    return list(dict.fromkeys(filter(None, found)))


def matching(query: str, keys: range | None = None) -> Q:
    """Records that hold every term. One of under three letters is tested, but narrows no index."""
    terms = terms_in(query)
    # PostgreSQL answers LIKE from its index by itself; SQLite has to be shown the candidates.
    condition = Q(*(("folded__says", term) for term in terms))
    if quoted := _for_sqlites_index(terms):
        within = [keys.start, keys.stop] if keys else []
        candidates = _CANDIDATES + (" AND rowid >= %s AND rowid < %s" if keys else "")
        condition &= Q(pk__in=RawSQL(candidates, [quoted, *within]))
    return condition & Q(pk__gte=keys.start, pk__lt=keys.stop) if keys else condition


def has_many_candidates(query: str) -> bool:
    """SQLite lists all that its index finds before it looks at the first. PostgreSQL does not."""
    quoted = _for_sqlites_index(terms_in(query))
    return bool(quoted and fetch(f"{_CANDIDATES} LIMIT 1 OFFSET %s", quoted, LATEST))


def _for_sqlites_index(terms: list[str]) -> str:
    trigrams = {term[at : at + 3] for term in terms for at in range(len(term) - 2)}
    quoted = " ".join('"{}"'.format(one.replace('"', '""')) for one in sorted(trigrams))
    return quoted if connection.vendor == "sqlite" else ""
