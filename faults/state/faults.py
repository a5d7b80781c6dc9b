"""Links each record of a fault book to its fault, as it is written and in a rebuild."""

from django.db.models import Q

from faults import duties
from faults.models import Fault, FaultNumber, FaultRecord
from faults.state.numbers import keep_number
from vulog.ledger.models import Book, BookKind, Record

# Their `item` is the fault.
_ADDITIONS = (duties.CALL, duties.FURTHER_REPORT, duties.UPDATE, duties.ATTACHMENT, duties.RESTORED)


def follow_record(*, line: str, record: Record, **_signal: object) -> None:
    if record.book_id != Book.id_of(record.post_id or "", BookKind.FAULT):
        return
    is_report = record.duty == duties.FAULT
    if is_report:
        _follow_report(line, record)
    if fault := _fault_of(record):
        number = record.origin_key if is_report else None
        FaultRecord.objects.create(record=record, fault=fault, number_id=number)


def clear(*, line: str, **_signal: object) -> None:
    Fault.objects.filter(line=line).delete()
    FaultNumber.objects.filter(book__post__line=line).delete()


def _follow_report(line: str, report: Record) -> None:
    if report.kind == Record.ENTRY:
        keep_number(report)
    if report.kind == Record.VOID or report.entry.leader:
        Fault.objects.filter(ref=report.origin_ref).update(withdrawn=True)
        return
    Fault(
        ref=report.origin_ref,
        line_id=line,
        post_id=report.post_id or "",
        report=report,
        asset=report.values.get("asset", ""),
    ).save()


def _fault_of(record: Record) -> Fault | None:
    """None for a record that is about no fault, such as a crossing closed by hand."""
    entry, faults = record.entry, Fault.objects
    if record.kind == Record.VOID:
        return faults.filter(links__record=record.amends).first()
    if record.duty == duties.FAULT:
        return faults.filter(ref=entry.leader or record.origin_ref).first()
    if record.duty in _ADDITIONS:
        return faults.filter(ref=entry.item).first()
    if record.duty == duties.LIFTED and (restoration := _version_before(record, of=entry.item)):
        return faults.filter(links__record=restoration).first()
    return None


def _version_before(record: Record, *, of: str) -> Record | None:
    """A rebuild must not see the versions that were written after the record."""
    first = Record.objects.at_refs([of]).first()
    if first is None:
        return None
    return Record.objects.filter(Q(pk=first.pk) | Q(origin=first), pk__lt=record.pk).latest("pk")
