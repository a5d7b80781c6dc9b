"""Which fault a line of a fault book is about, and the number that each book gives a fault."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from datetime import date, datetime

from vulog import clock
from vulog.ledger.models import Record

# The kind of the open item, and the duty that opens it.
FAULT = "fault"
CALL = "fault-call"
FURTHER_REPORT = "fault-report"
UPDATE = "fault-update"
ATTACHMENT = "fault-attachment"
RESTORED = "fault-restored"
LIFTED = "restriction-lifted"
RESTRICTION = "fault-restriction"


def order_of(record: Record) -> tuple[datetime, int]:
    """Within one minute, the order of writing decides."""
    return record.occurred_at, record.origin_key


def standing_among(versions: Collection[Record]) -> list[Record]:
    amended = {line.amends_id for line in versions}
    return [line for line in versions if line.pk not in amended and line.kind != Record.VOID]


def by_fault(records: Iterable[Record]) -> dict[str, list[Record]]:
    """Groups records, given in the order of writing, by the reference of their fault.

    Lines that are about no fault, such as a crossing closed by hand, go under "".
    """
    groups = defaultdict(list)
    fault_of: dict[int | None, str] = {}
    restored: dict[str, str] = {}
    for record in records:
        item = record.content.get("item", "")
        if record.kind == Record.VOID:
            ref = fault_of.get(record.amends_id, "")
        elif record.duty == FAULT:
            ref = record.content.get("leader", record.origin_ref)
        elif record.duty == LIFTED:
            ref = restored.get(item, "")
        else:
            ref = (
                item if record.duty in (CALL, FURTHER_REPORT, UPDATE, ATTACHMENT, RESTORED) else ""
            )
        if record.duty == RESTORED:
            restored[record.content.get("leader", record.origin_ref)] = ref
        fault_of[record.pk] = ref
        groups[ref].append(record)
    return dict(groups)


def numbers_of(reports: Collection[Record]) -> dict[int, str]:
    """By `origin_key`: "7/2026" is the seventh fault written into that book in that year.

    Books only grow, so a number never changes, and a voided fault keeps its own.
    """
    if not reports:
        return {}
    year = min(clock.local((report.origin or report).recorded_at).year for report in reports)
    since, _end = clock.span_of_days(date(year, 1, 1), date(year, 1, 1))
    first_versions = Record.objects.filter(
        book__in={report.book_id for report in reports},
        duty=FAULT,
        kind=Record.ENTRY,
        recorded_at__gte=since,
    )
    counts, numbers = Counter[tuple[str, int]](), {}
    for pk, book, written in first_versions.order_by("pk").values_list("pk", "book", "recorded_at"):
        year = clock.local(written).year
        counts[book, year] += 1
        numbers[pk] = f"{counts[book, year]}/{year}"
    return numbers
