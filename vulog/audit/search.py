"""Words anywhere in a record, without case or accents, from the trigram index of either engine."""

import re

from django.db import connection
from django.db.models import Q
from django.db.models.expressions import RawSQL

from vulog.text.hungarian import fold
from vulog.text.typography import visible

_QUOTES = '"„“”‟«»'
_TERM = re.compile(rf"[{_QUOTES}]([^{_QUOTES}]+)[{_QUOTES}]|([^\s{_QUOTES}]+)")


def terms_in(query: str) -> list[str]:
    """Folded words, and phrases in quotation marks."""
    found = (
        " ".join(fold(phrase or word).split()) for phrase, word in _TERM.findall(visible(query))
    )
    return list(dict.fromkeys(filter(None, found)))


def matching(query: str) -> Q:
    """Records that hold every term. One of under three letters is tested, but narrows no index."""
    terms = terms_in(query)
    # PostgreSQL answers LIKE from its index by itself; SQLite has to be shown the candidates.
    condition = Q(*(("folded__says", term) for term in terms))
    trigrams = {term[at : at + 3] for term in terms for at in range(len(term) - 2)}
    if trigrams and connection.vendor == "sqlite":
        quoted = " ".join('"{}"'.format(one.replace('"', '""')) for one in sorted(trigrams))
        candidates = "SELECT rowid FROM audit_search WHERE audit_search MATCH %s"
        condition &= Q(pk__in=RawSQL(candidates, [quoted]))
    return condition
