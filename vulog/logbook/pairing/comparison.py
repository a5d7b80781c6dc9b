"""Compares the two entries of a pair, and raises or closes the mismatch."""

from vulog.ledger.models import Record
from vulog.logbook.matching import unordered
from vulog.network.atlas import Atlas
from vulog.rulebook.terms import term_of
from vulog.watch.contents import Raised
from vulog.watch.expectations import open_findings
from vulog.watch.findings import close_findings, raise_finding
from vulog.watch.models import Expectation, Finding


def compare(pair: Expectation, one: Record, other: Record, atlas: Atlas, *, again: bool) -> None:
    """Puts a mismatch on both desks. `again` is for a pair that has been compared before."""
    differing = _differences(one, other)
    stated = {name: {r.post_id: r.values[name] for r in (one, other)} for name in differing}
    if again:
        standing = list(open_findings(pair))
        if standing and Raised.of(standing[0].raised_by.body).stated == stated:
            return
        close_findings(standing, "not-owed" if differing else "agreed", by=one)
    if not differing:
        return
    text = "; ".join(_difference(name, one, other, atlas) for name in differing)
    for mine, theirs in ((one, other), (other, one)):
        raise_finding(
            Finding.Kind.MISMATCH,
            post=atlas.posts[mine.post_id or ""],
            partner=atlas.posts[theirs.post_id or ""],
            duty=mine.duty,
            text=f"{text}. Saját bejegyzés ({mine.number}. sor): {mine.text}",
            about=mine,
            expectation=pair,
            details={"other": theirs.ref, "stated": stated},
        )


def _differences(one: Record, other: Record) -> list[str]:
    """Only what both state can differ."""
    return [
        name
        for name, field in one.written_as.fields.items()
        if field.compare
        and not field.is_free_wording
        and name in one.values
        and name in other.values
        and unordered(one.values[name]) != unordered(other.values[name])
    ]


def _difference(name: str, one: Record, other: Record, atlas: Atlas) -> str:
    field = one.written_as.fields[name]
    sides = []
    for record in (other, one):
        term = term_of(field, record.values[name], atlas, record.occurred_at)
        said = {True: "igen", False: "nem"}[term] if isinstance(term, bool) else term
        sides.append(f"{atlas.posts[record.post_id or ''].name} szerint {said}")
    return f"{field.label['hu']}: {', '.join(sides)}"
