"""A shift that ends, or is logged or corrected afterwards, changes what is owed."""

from datetime import datetime, timedelta

from django.db.models import Q

from vulog.ledger.models import Record
from vulog.logbook.owed.meeting import meet_from_the_books
from vulog.logbook.owed.standing import standing_of
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.watch.expectations import restate
from vulog.watch.models import Expectation

Kind, Status = Expectation.Kind, Expectation.Status
# Nothing that hangs on a shift falls due later than this after its cause.
LONGEST_WAIT = timedelta(days=1)


def reconsider_staffing(post: Post, since: datetime, by: Record, catalog: Catalog) -> None:
    rows = Expectation.objects.filter(
        Q(event_at__gte=since) | Q(kind=Kind.FOLLOW_UP, due_at__gte=since),
        event_at__gte=since - LONGEST_WAIT,
        while_staffed=post.slug,
        status__in=[Status.OWED, Status.EXCUSED],
    )
    for row in rows.order_by("pk"):
        if (status := standing_of(row, catalog)) != row.status:
            restate(row, status, due_at=row.due_at, by=by)
            if (row.kind, status) == (Kind.FOLLOW_UP, Status.OWED):
                meet_from_the_books(row, catalog)
