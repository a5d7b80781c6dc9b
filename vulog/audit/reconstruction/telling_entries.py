"""Which entries can bear on a past minute, so that years of books need not be replayed.

The live state serves only as an index here. What the entries say is read from the records.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import Min, Q

from vulog.ledger.entry import Mark
from vulog.ledger.models import Book, Record
from vulog.logbook.models import Custody, OpenItem, Run, RunEntry, Shift
from vulog.logbook.state.line_state import EXPECTED_SHOWN_FOR
from vulog.rulebook.catalog import Catalog

SPANS = (Shift, OpenItem, Custody)


def versions_bearing_on(end: datetime, posts: list[str], catalog: Catalog) -> list[Record]:
    """Every version of each such entry in these posts' books, in the order of writing."""
    line = catalog.atlas.line.slug
    books = Record.objects.filter(book__in=Book.ids_of(posts)).exclude(duty="")
    since = end - max(EXPECTED_SHOWN_FOR, timedelta(minutes=settings.LATE_AFTER_MINUTES + 1))
    changed = _versions_of(set(_changed_afterwards(end, posts)), posts)
    wanted = {record.origin_key for record in changed}
    wanted |= {*_of_spans(line, end, changed), *_of_runs(line, since, end, changed, catalog)}
    since = min([since, *_opened_and_struck(changed)])
    wanted |= set(books.filter(occurred_at__range=(since, end)).values_list("pk", flat=True))
    return _versions_of(wanted, posts)


def _versions_of(keys: set[int], posts: list[str]) -> list[Record]:
    origins = keys | set(
        Record.objects.filter(pk__in=keys, origin__isnull=False).values_list("origin", flat=True)
    )
    versions = Record.objects.filter(Q(pk__in=origins) | Q(origin__in=origins)).exclude(duty="")
    return [one for one in versions.select_related("origin").order_by("pk") if one.post_id in posts]


def _changed_afterwards(end: datetime, posts: list[str]) -> Iterator[int]:
    """What the books say of that time now, and did not say then."""
    afterwards = Record.objects.filter(recorded_at__gte=end)
    amendments = afterwards.filter(origin__isnull=False).filter(
        Q(occurred_at__lt=end) | Q(amends__occurred_at__lt=end)
    )
    for records in (amendments, afterwards.marked(Mark.LATE).filter(occurred_at__lt=end)):
        yield from (pk for pk, post in records.values_list("pk", "post") if post in posts)


def _of_spans(line: str, end: datetime, changed: list[Record]) -> Iterator[int]:
    refs = {record.origin_ref for record in changed}
    for effects in (record.entry.effects for record in changed):
        refs |= {effects.ends_shift, *(c.ref for c in effects.closes)}
        refs |= {back.ref for back in effects.returns}
    lately = end - EXPECTED_SHOWN_FOR
    for model in SPANS:
        rows = model._default_manager.values_list("opened_by", "closed_by")
        begun = rows.filter(line=line, opened_at__lt=end)
        lasting = [*begun.filter(closed_at=None), *begun.filter(closed_at__gte=lately)]
        yield from (key for row in (*lasting, *rows.filter(ref__in=refs)) for key in row if key)


def _of_runs(
    line: str, since: datetime, end: datetime, changed: list[Record], catalog: Catalog
) -> Iterator[int]:
    # A failed block keeps the trains that were in it, for however long.
    modes = OpenItem.objects.filter(line=line, opened_at__lt=end, claims__keeps=True)
    failed = modes.exclude(closed_at__lt=end).aggregate(since=Min("opened_at"))["since"]
    lasting = Run.objects.filter(
        line=line, until__gte=min(since, failed or since), began_at__lt=end
    )
    runs = set(lasting.values_list("pk", flat=True))
    entries = RunEntry.objects.filter(line=line)
    for number, at in {(n, record.occurred_at) for record in changed for n in record.trains}:
        own = entries.filter(number=number).values_list("run", flat=True)
        runs |= {
            *own.filter(at__lte=at).order_by("-at")[:1],
            *own.filter(at__gt=at).order_by("at")[:1],
        }
    yield from RunEntry.objects.filter(run__in=runs).values_list("record", flat=True)


def _opened_and_struck(changed: list[Record]) -> Iterator[datetime]:
    """The live state has forgotten what closed these, so all that follows them is replayed."""
    for record in changed:
        if record.amends_id and (old := record.amends):
            had, has = old.entry.effects, record.entry.effects
            kinds, assets = {one.kind for one in has.opens}, {one.asset for one in has.issues}
            if any(o.kind not in kinds for o in had.opens) or any(
                issue.asset not in assets for issue in had.issues
            ):
                yield old.occurred_at
