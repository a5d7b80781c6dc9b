"""Keeps a row for each alarm that stands, with the version of the steps it was raised with."""

from faults.alarm_duties import alarm_kind
from faults.models import Alarm, AlarmSteps
from vulog.ledger.entry import Annex
from vulog.ledger.models import Record
from vulog.logbook.draft.entry import Draft


def steps_for(*, draft: Draft, **_signal: object) -> Annex | None:
    if not alarm_kind(draft.duty):
        return None
    version = AlarmSteps.current_in(draft.duty.rulebook.slug)
    return Annex(alarm_steps=version.id) if version else None


def follow_record(*, line: str, record: Record, **_signal: object) -> None:
    if _opens_alarm(record):
        version = (record.origin or record).entry.annex.alarm_steps
        Alarm(
            ref=record.origin_ref,
            line_id=line,
            post_id=record.post_id or "",
            report=record,
            raised_with=AlarmSteps.objects.filter(id=version).first(),
        ).save()
    elif record.amends and _opens_alarm(record.amends):
        Alarm.objects.filter(ref=record.origin_ref).delete()


def clear(*, line: str, **_signal: object) -> None:
    Alarm.objects.filter(line=line).delete()


def _opens_alarm(record: Record) -> bool:
    return any(one.kind == alarm_kind(record.written_as) for one in record.entry.effects.opens)
