"""Each book numbers its own faults, from 1 in each year. A number is never given again."""

import re

from faults import duties
from faults.models import FaultNumber
from vulog import clock
from vulog.ledger.entry import Annex
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.draft.entry import Draft

_NUMBER = re.compile(r"(?P<serial>[0-9]{1,9})/(?P<year>[0-9]{4})")


def number_for(*, draft: Draft, **_signal: object) -> Annex | None:
    """A counter-entry takes the next number of its own book."""
    if draft.duty.slug != duties.FAULT:
        return None
    book = Book.id_of(draft.submission.post, BookKind.FAULT)
    return Annex(fault_number=str(_next_number(book, clock.local(clock.now()).year)))


def keep_number(report: Record) -> None:
    """Release 1.0.0 stored no number. It counted a book's reports by the year of writing."""
    if stored := _NUMBER.fullmatch(report.entry.annex.fault_number):
        number = FaultNumber(
            book_id=report.book_id, year=int(stored["year"]), serial=int(stored["serial"])
        )
    else:
        number = _next_number(report.book_id, clock.local(report.recorded_at).year)
    number.report = report
    number.save(force_insert=True)


def _next_number(book: str, year: int) -> FaultNumber:
    given = FaultNumber.objects.filter(book=book, year=year).order_by("-serial")
    last = given.values_list("serial", flat=True).first() or 0
    return FaultNumber(book_id=book, year=year, serial=last + 1)
