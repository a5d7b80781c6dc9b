"""What a post owes and what has been found, for desks, handovers and the API."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import Q, QuerySet

from vulog import clock
from vulog.database.plain_sql import fetch, one_of
from vulog.ledger.models import Record
from vulog.network.models import Post
from vulog.watch.models import Expectation, Finding, Heartbeat

MISSED_SWEEPS_BEFORE_SILENT = 12


def owed_by(post: Post) -> QuerySet[Expectation]:
    """Counter-entries (the inbox) and follow-ups, the most urgent first."""
    return _owed_on(post).filter(post=post)


def owed_to(post: Post) -> QuerySet[Expectation]:
    """The counter-entries that partners still owe for this post's entries."""
    return _owed_on(post).filter(partner=post, kind=Expectation.Kind.COUNTER_ENTRY)


def open_findings_of(post: Post) -> QuerySet[Finding]:
    """Its own, and the counter-entries that partners have failed to write for it."""
    neighbours = Post.objects.filter(line=post.line_id).values("slug")
    shown = Q(post=post) | Q(partner=post, kind=Finding.Kind.MISSING_COUNTER_ENTRY)
    findings = Finding.objects.filter(shown, post__in=neighbours, closed_at=None)
    return findings.select_related("post", "source").order_by("raised_at", "pk")


def standings_of(records: Sequence[Record]) -> dict[tuple[int, str], str]:
    """By entry and partner: the counter-entry's status, unless the two entries disagree."""
    return standings_by_source([record.origin_key for record in records])


def standings_by_source(keys: Sequence[int]) -> dict[tuple[int, str], str]:
    listed, sources = one_of(keys)
    found = fetch(
        f"SELECT source_id, post_id, status FROM watch_expectation WHERE source_id {listed} "
        "AND kind = 'counter-entry' "
        "UNION ALL "
        f"SELECT source_id, partner_id, kind FROM watch_finding WHERE source_id {listed} "
        "AND kind = 'mismatch' AND closed_at IS NULL",
        *(sources, sources),
    )
    found.sort(key=lambda row: row[2] == "mismatch")
    return {(source, partner): standing for source, partner, standing in found}


def last_sweep() -> datetime | None:
    return Heartbeat.objects.values_list("swept_at", flat=True).first()


def worker_is_silent(swept_at: datetime | None) -> bool:
    return swept_at is None or swept_at < silent_before()


def silent_before() -> datetime:
    return clock.now() - timedelta(seconds=settings.SWEEP_SECONDS * MISSED_SWEEPS_BEFORE_SILENT)


def _owed_on(post: Post) -> QuerySet[Expectation]:
    owed = Expectation.objects.filter(line=post.line_id, status=Expectation.Status.OWED)
    return owed.select_related("cause", "partner", "post").order_by("due_at", "pk")
