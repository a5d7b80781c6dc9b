"""Raising and closing findings. Both are records, so neither can vanish unnoticed."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.dispatch import Signal
from django.utils import translation
from django.utils.translation import gettext as _

from vulog import clock
from vulog.ledger.chain import append
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import BookKind, Record
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post, Role
from vulog.refusals import NotAllowed, Stale
from vulog.rulebook.fields.types import read_reason
from vulog.watch.models import Expectation, Finding

# Sent with `expectation`, under the line's lock, when an inspector has closed its finding.
expectation_waived = Signal()

# How a finding came to be closed: the word that the record holds, and its sentence.
CLOSINGS = {
    "late-entry": "A bejegyzés késve elkészült.",
    "agreed": "Az eltérés megszűnt.",
    "not-owed": "A bejegyzés már nem esedékes.",
    "inspector": "Az ellenőr lezárta:",
}
_on_record = ContextVar("findings_on_record", default=False)


@contextmanager
def already_on_record() -> Iterator[None]:
    """Nothing is raised or closed meanwhile: recovered entries come with their own findings."""
    token = _on_record.set(True)
    try:
        yield
    finally:
        _on_record.reset(token)


def raise_finding(
    kind: Finding.Kind,
    *,
    post: Post,
    duty: str,
    text: str,
    about: Record | None,
    partner: Post | None = None,
    expectation: Expectation | None = None,
    details: Mapping[str, Any] | None = None,
) -> Finding:
    if _on_record.get():
        return Finding(kind=kind, post=post, duty=duty, text=text)
    with translation.override("hu"):
        heading = str(kind.label)
    record = append(
        post=post,
        book=BookKind.FINDING,
        kind="finding",
        author=None,
        text=f"{heading}. {text}",
        trains=about.body["trains"] if about else (),
        assets=about.body["assets"] if about else (),
        content={
            "finding": kind.value,
            "duty": duty,
            "about": about and about.ref,
            "partner": partner and partner.slug,
            **(details or {}),
        },
    )
    return Finding.objects.create(
        kind=kind,
        post=post,
        partner=partner,
        duty=duty,
        text=text,
        source_id=about.origin_key if about else None,
        expectation=expectation,
        raised_by=record,
        raised_at=record.recorded_at,
    )


def close_findings(findings: Iterable[Finding], closing: str, *, by: Record | None) -> None:
    for finding in () if _on_record.get() else findings:
        _close(finding, closing, by=by)


def close_finding(*, inspector: Person, finding: Finding, reason: str, key: str) -> Record:
    """An inspector's decision. What was owed is then waived, though it may still be written."""
    if inspector.role != Role.INSPECTOR or not inspector.may_read(finding.post):
        raise NotAllowed(_("Megállapítást csak a szolgálati hely ellenőre zárhat le."))
    reason = read_reason(reason)
    attempt = Attempt.of(inspector, key, "close-finding", finding.pk, reason)
    with line_locked(finding.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        finding.refresh_from_db()
        if not finding.is_open:
            raise Stale(_("Ezt a megállapítást már lezárták."))
        if (owed := finding.expectation) and owed.status == Expectation.Status.OWED:
            owed.status = Expectation.Status.WAIVED
            owed.save(update_fields=["status"])
            expectation_waived.send(Expectation, expectation=owed)
        return _close(finding, "inspector", author=inspector, reason=reason, attempt=attempt)


def _close(
    finding: Finding,
    closing: str,
    *,
    by: Record | None = None,
    author: Person | None = None,
    reason: str = "",
    attempt: Attempt | None = None,
) -> Record:
    raised = finding.raised_by
    record = append(
        post=finding.post,
        book=BookKind.FINDING,
        kind="finding-closed",
        author=author,
        text=f"{raised.number}. sz. megállapítás lezárva. {CLOSINGS[closing]} {reason}".strip(),
        trains=raised.body["trains"],
        content={"closes": raised.ref, "closing": closing, "by": by and by.ref, "reason": reason},
        attempt=attempt,
    )
    finding.closed_by, finding.closed_at = record, clock.now()
    finding.save(update_fields=["closed_by", "closed_at"])
    return record
