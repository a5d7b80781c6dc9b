"""The life of an expectation: flagged, met, reopened or dropped. Callers hold the line's lock."""

from datetime import datetime

from django.db.models import QuerySet
from django.utils import translation

from vulog import clock
from vulog.ledger.models import Record
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.terms import time_term
from vulog.watch.findings import close_findings, raise_finding
from vulog.watch.models import Expectation, Finding

Status = Expectation.Status


def flag(expectation: Expectation) -> None:
    """Raises the finding for a deadline that has passed."""
    counter_entry = expectation.kind == Expectation.Kind.COUNTER_ENTRY
    raise_finding(
        Finding.Kind.MISSING_COUNTER_ENTRY if counter_entry else Finding.Kind.OVERDUE,
        post=expectation.post,
        partner=expectation.partner,
        duty=expectation.duty,
        text=_describe(expectation),
        about=expectation.cause,
        expectation=expectation,
        details={"due_at": clock.stamp(expectation.due_at)},
    )
    expectation.flagged = True
    expectation.save(update_fields=["flagged"])


def meet(expectation: Expectation, by: Record) -> None:
    late = expectation.status == Status.OWED and by.recorded_at > expectation.due_at
    if late and not expectation.flagged:
        # The sweep has not come round, or the broker is down: the lateness is on record anyway.
        flag(expectation)
    if expectation.flagged:
        close_findings(open_findings(expectation), "late-entry", by=by)
    expectation.status = Status.MET
    expectation.met_by_id, expectation.met_at = by.origin_key, by.recorded_at
    expectation.save(update_fields=["status", "met_by", "met_at"])


def restate(expectation: Expectation, status: Status, *, due_at: datetime, by: Record) -> None:
    """Gives it a new standing without an answer, and closes the findings that no longer hold."""
    if expectation.status == Status.WAIVED and status != Status.DROPPED:
        status = Status.WAIVED
    still_late = status == expectation.status == Status.OWED and due_at < clock.now()
    if not still_late:
        close_findings(open_findings(expectation), "not-owed", by=by)
        expectation.flagged = False
    expectation.status, expectation.due_at = status, due_at
    expectation.met_by = expectation.met_at = None
    expectation.save()


def drop(expectation: Expectation, *, by: Record) -> None:
    restate(expectation, Status.DROPPED, due_at=expectation.due_at, by=by)


def open_findings(expectation: Expectation) -> QuerySet[Finding]:
    return expectation.findings.filter(closed_at=None).select_related("post", "raised_by")


def _describe(expectation: Expectation) -> str:
    with translation.override("hu"):
        title = catalog_of(expectation.line_id).duty_title(expectation.duty)
    owed = expectation.label["hu"] if expectation.label else title
    due = time_term(expectation.due_at, clock.now())
    text = f"{expectation.post.name} nem jegyezte elő {due}-ig: {owed}."
    if (cause := expectation.cause) and cause.post:
        text += f" Előzmény ({cause.post.name}, {cause.number}. sor): {cause.text}"
    return text
