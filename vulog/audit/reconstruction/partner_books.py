"""Two posts' books side by side: a pair shares a row, and a missing half is a marked gap."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q, TextChoices
from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.audit.scope import Scope
from vulog.ledger.models import Record
from vulog.watch.models import Expectation, Finding

# More than any rule's window, so that a pair is found from either half.
PAIRED_WITHIN = timedelta(days=2)


class Joint(TextChoices):
    ON_TIME = "on-time", _("egyezik")
    LATE = "late", _("késve")
    MISMATCH = "mismatch", _("eltér")
    MISSING = "missing", _("hiányzik")
    WAIVED = "waived", _("hiányzik, lezárva")
    AWAITED = "awaited", _("még esedékes")
    EXCUSED = "excused", _("nem volt kötelező")


@dataclass(frozen=True)
class Row:
    left: Record | None
    right: Record | None
    joint: Joint | None = None
    due_at: datetime | None = None

    @property
    def order(self) -> tuple[datetime, int, int]:
        return min(
            (one.occurred_at, one.origin_key, one.pk) for one in (self.left, self.right) if one
        )


def joint_of(status: str, flagged: bool, due_at: datetime, now: datetime) -> Joint:
    """How a counter-entry stands, whatever it says."""
    match status:
        case Expectation.Status.MET:
            return Joint.LATE if flagged else Joint.ON_TIME
        case Expectation.Status.OWED:
            return Joint.MISSING if due_at < now else Joint.AWAITED
    return Joint(status)


def side_by_side(scope: Scope) -> list[Row]:
    """For a scope of two posts and a closed period. A half outside the period is brought in."""
    left = scope.posts[0]
    records = list(scope.records().with_struck())
    standing = {record.origin_key: record for record in records if not record.struck}  # type: ignore[attr-defined]
    rows = list(_pairs(scope, standing))
    paired = {one.pk for row in rows for one in (row.left, row.right) if one}
    rows += [
        Row(record, None) if record.post_id == left else Row(None, record)
        for record in records
        if record.pk not in paired
    ]
    return sorted(rows, key=lambda row: row.order)


def _pairs(scope: Scope, standing: dict[int, Record]) -> Iterator[Row]:
    assert scope.start and scope.end
    (left, right), now = scope.posts, clock.now()
    mismatches = Finding.objects.filter(expectation=OuterRef("pk"), kind=Finding.Kind.MISMATCH)
    # One that an inspector closed is dealt with, but the two books still differ.
    lasting = Q(closed_at=None) | Q(closed_by__author__isnull=False)
    links = Expectation.objects.filter(
        Q(post=left, partner=right) | Q(post=right, partner=left),
        kind=Expectation.Kind.COUNTER_ENTRY,
        event_at__range=(scope.start - PAIRED_WITHIN, scope.end + PAIRED_WITHIN),
    ).exclude(status=Expectation.Status.DROPPED)
    for link in links.select_related("cause").annotate(differs=Exists(mismatches.filter(lasting))):
        if link.source_id not in standing and link.met_by_id not in standing:
            continue
        answer = standing.get(link.met_by_id or 0) or (link.met_by and link.met_by.latest())
        joint = joint_of(link.status, link.flagged, link.due_at, now)
        halves = (answer, link.cause) if link.post_id == left else (link.cause, answer)
        yield Row(*halves, Joint.MISMATCH if answer and link.differs else joint, link.due_at)
