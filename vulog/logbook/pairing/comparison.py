"""Pairs entries one to one by duty, subject and nearness in time, and compares the two."""

import hashlib
import json
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet

from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.rulebook.models import Duty
from vulog.rulebook.terms import term_of
from vulog.watch.contents import Raised
from vulog.watch.expectations import open_findings
from vulog.watch.findings import close_findings, raise_finding
from vulog.watch.models import Expectation, Finding

Status = Expectation.Status


def subject_of(duty: Duty, values: Mapping[str, Any]) -> str:
    """A short digest of the duty and of what it is about, which an index can hold."""
    about = json.dumps([duty.slug, *(_unordered(values.get(name)) for name in duty.subject)])
    return hashlib.sha256(about.encode()).hexdigest()[:24]


def unanswered(
    *, post: Post, subject: str, event_at: datetime, window: timedelta
) -> list[Expectation]:
    """The partners' entries that an entry of this post could answer, the nearest in time first."""
    rows = _unmet(post, subject, event_at - window, event_at + window)
    # What was never owed pairs only with the same moment's entry, not with the train's next run.
    near = [
        row
        for row in rows
        if row.status != Status.EXCUSED or abs(row.event_at - event_at) <= row.due_at - row.event_at
    ]
    return sorted(near, key=lambda row: (abs(row.event_at - event_at), row.pk))


@prepared
def _unmet(post: Post, subject: str, first: datetime, last: datetime) -> QuerySet[Expectation]:
    near = Expectation.objects.filter(subject=subject, event_at__gte=first, event_at__lte=last)
    unmet = near.filter(post=post, status__in=[Status.OWED, Status.WAIVED, Status.EXCUSED])
    return unmet.select_related("cause")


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
        and _unordered(one.values[name]) != _unordered(other.values[name])
    ]


def _difference(name: str, one: Record, other: Record, atlas: Atlas) -> str:
    field = one.written_as.fields[name]
    sides = []
    for record in (other, one):
        term = term_of(field, record.values[name], atlas, record.occurred_at)
        said = {True: "igen", False: "nem"}[term] if isinstance(term, bool) else term
        sides.append(f"{atlas.posts[record.post_id or ''].name} szerint {said}")
    return f"{field.label['hu']}: {', '.join(sides)}"


def _unordered(value: Any) -> Any:
    return sorted(value) if isinstance(value, list) else value
