"""How well some posts kept their books in a period."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date, datetime

from django.db.models import Q, QuerySet

from vulog import clock
from vulog.audit.reconstruction.partner_books import Joint, joint_of
from vulog.audit.scope import Scope
from vulog.ledger.entry import Mark
from vulog.ledger.models import Record
from vulog.network.models import Post
from vulog.watch.models import Expectation, Finding

INSPECTION = "inspection"


@dataclass
class Compliance:
    """Counts of `on_time`, `late`, `missing`, `entries`, `backdated`, `corrected`, `voided`,
    `overrides`, `findings` and `open_findings`."""

    total: Counter[str] = field(default_factory=Counter)
    by_post: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    by_day: dict[date, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    overrides: list[Record] = field(default_factory=list)

    def count(self, what: str, post: str | None, moment: datetime) -> None:
        day = clock.local(moment).date()
        for counter in (self.total, self.by_post[post or ""], self.by_day[day]):
            counter[what] += 1


def compliance_of(scope: Scope) -> Compliance:
    """A counter-entry counts at the post that owed it, and an amendment on its entry's day."""
    report = Compliance()
    _count_counter_entries(report, scope)
    _count_entries(report, scope)
    findings = Finding.objects.filter(_during("raised_at", scope), post__in=scope.posts)
    for post, raised_at, closed_at in findings.values_list("post", "raised_at", "closed_at"):
        report.count("findings", post, raised_at)
        if closed_at is None:
            report.count("open_findings", post, raised_at)
    return report


def inspections_due(scope: Scope) -> QuerySet[Expectation]:
    """As of now, the nearest first."""
    # By line, which has an index of what is owed. By post, it would read all that was ever met.
    owed = Expectation.objects.filter(
        line__in=set(Post.objects.filter(slug__in=scope.posts).values_list("line", flat=True)),
        duty=INSPECTION,
        kind=Expectation.Kind.FOLLOW_UP,
        status=Expectation.Status.OWED,
    )
    keys = [key for key, post in owed.values_list("pk", "post") if post in scope.posts]
    due = Expectation.objects.filter(pk__in=keys)
    return due.select_related("post").order_by("due_at", "pk")


def _during(column: str, scope: Scope) -> Q:
    return Q((f"{column}__gte", scope.start), (f"{column}__lt", scope.end))


def _count_counter_entries(report: Compliance, scope: Scope) -> None:
    counted = {
        Joint.ON_TIME: "on_time",
        Joint.LATE: "late",
        Joint.MISSING: "missing",
        Joint.WAIVED: "missing",
    }
    owed = Expectation.objects.filter(
        _during("event_at", scope), post__in=scope.posts, kind=Expectation.Kind.COUNTER_ENTRY
    ).exclude(status=Expectation.Status.DROPPED)
    rows, now = owed.values_list("post", "event_at", "status", "flagged", "due_at"), clock.now()
    for post, event_at, status, flagged, due_at in rows.iterator():
        if what := counted.get(joint_of(status, flagged, due_at, now)):
            report.count(what, post, event_at)


def _count_entries(report: Compliance, scope: Scope) -> None:
    # The copy of an entry in a second book is the same entry. Asked for an order, PostgreSQL
    # would walk all the records by their keys.
    records = scope.records().without_copies().order_by()
    firsts = records.filter(kind=Record.ENTRY)
    for post, occurred_at in firsts.values_list("post", "occurred_at").iterator():
        report.count("entries", post, occurred_at)
    for post, occurred_at in firsts.marked(Mark.LATE).values_list("post", "occurred_at"):
        report.count("backdated", post, occurred_at)
    amended = Record.objects.filter(origin__in=firsts.values("pk"))
    for kind, post, occurred_at, _origin in set(
        amended.values_list("kind", "post", "origin__occurred_at", "origin")
    ):
        report.count("voided" if kind == Record.VOID else "corrected", post, occurred_at)
    overridden = records.marked(Mark.OVERRIDE).select_related("amends").with_struck()
    for record in sorted(overridden, key=lambda record: record.pk):
        # A correction carries its entry's override along, which is still one override.
        if not record.amends or record.amends.entry.override != record.entry.override:
            report.overrides.append(record)
            report.count("overrides", record.post_id, record.occurred_at)
