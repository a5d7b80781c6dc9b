"""A whole paper period from a table: all of it, or nothing."""

import uuid
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import pairwise

from django.db import transaction
from django.utils.translation import gettext as _

from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.state.shifts import require_on_duty
from vulog.logbook.submission import Transcription, Written
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.paper.repeats import AlreadyTranscribed
from vulog.paper.table import COLUMNS, entry_of, foreign_columns, has_column, heading_of
from vulog.paper.transcribing import PaperEntry, read_margin, transcribe
from vulog.refusals import Invalid, Refusal
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Duty
from vulog.tables.dates import read_day, wrong_year
from vulog.tables.problems import BadTable, Problem
from vulog.tables.reading import Header, read_table

# The line's other desks wait while an import or its preview runs.
MAX_ROWS = 300
# Under a year, so that last year's number, typed out of habit, is caught.
OLDEST = timedelta(days=300)
_HALF_A_DAY = timedelta(hours=12)
_EVENING_TO_MORNING = timedelta(hours=16)


@dataclass(frozen=True)
class ImportedPeriod:
    """Each row's entry by the row's number, in the order of events."""

    rows: dict[int, Written]
    ignored_columns: list[str]

    @property
    def added(self) -> int:
        return sum(written.new for written in self.rows.values())

    @property
    def skipped(self) -> int:
        return len(self.rows) - self.added


@dataclass(frozen=True)
class _Event:
    row: int
    entry: PaperEntry
    moment: datetime
    paper: Transcription


def import_period(
    *, typist: Person, post: Post, content: bytes, code_page: str = "", preview: bool = False
) -> ImportedPeriod:
    """A preview is the same import, rolled back. Raises `NotAllowed` or `BadTable`."""
    require_on_duty(typist, post)
    catalog = catalog_of(post.line_id)
    duties = catalog.duties_at(post)
    events: list[_Event] = []
    problems: list[Problem] = []
    rows = read_table(content, COLUMNS, max_rows=MAX_ROWS, code_page=code_page)
    ignored = foreign_columns(rows, duties)
    for row in rows:
        try:
            entry = entry_of(row, post, catalog, ignored)
            events.append(_Event(row.number, entry, *read_margin(entry)))
        except Invalid as invalid:
            problems += _problems(invalid, row.number, None)
    problems += _unmarked_midnights(events)
    header, absent = rows[0].header, set[Problem]()
    done: dict[int, Written] = {}
    with transaction.atomic(), line_locked(post.line_id):
        known = AlreadyTranscribed(post, catalog.atlas, {event.moment for event in events})
        for event in sorted(events, key=lambda event: event.moment):
            try:
                earlier = known.claim(event.entry, event.moment, event.paper)
                done[event.row] = (
                    Written(earlier, new=False) if earlier else _write(typist, post, event, done)
                )
            except Refusal as refusal:
                duty = duties[event.entry.duty]
                problems += _problems(refusal, event.row, duty)
                absent.update(
                    _problems(_for_want_of_columns(refusal, header, duty), event.row, duty)
                )
        if problems:
            raise BadTable(header.blame(problems, absent))
        transaction.set_rollback(preview)
    return ImportedPeriod(done, ignored)


def _unmarked_midnights(events: list[_Event]) -> Iterator[Problem]:
    """On paper the date is often written once for a whole night."""
    cause = _(
        "Ugyanazon a napon %(before)s után %(after)s következik. Ha közben elmúlt éjfél, "
        "írja innentől a következő napot. Ha nem, tegye időrendbe a sorokat."
    )
    steps_back = [before.moment - after.moment for before, after in pairwise(events)]
    # Where the rows are out of order anyway, a step back says less.
    is_unordered = any(timedelta(0) < step < _HALF_A_DAY for step in steps_back)
    telling = _EVENING_TO_MORNING if is_unordered else _HALF_A_DAY
    for before, after in pairwise(events):
        same_day = read_day(before.entry.day) == read_day(after.entry.day)
        if same_day and before.moment - after.moment >= telling:
            times = {"before": before.entry.time, "after": after.entry.time}
            yield Problem(cause % times, after.row, heading_of("day", None))


def _for_want_of_columns(refusal: Refusal, header: Header, duty: Duty) -> Invalid:
    errors = refusal.errors if isinstance(refusal, Invalid) else {}
    empty = [name for name, cause in errors.items() if cause == _("Töltse ki ezt a mezőt.")]
    return Invalid({name: errors[name] for name in empty if not has_column(header, name, duty)})


def _write(typist: Person, post: Post, event: _Event, done: Mapping[int, Written]) -> Written:
    entry = event.entry
    if clock.now() - event.moment > OLDEST:
        advice = _("Ha valóban ilyen régi, írja be kézzel.")
        raise Invalid({"day": f"{wrong_year(clock.local(event.moment))} {advice}"})
    if entry.item.rstrip(".").isdecimal():
        entry = replace(entry, item=_opened_in(entry.item.rstrip("."), done).origin_ref)
    # A savepoint, so that the rows after a refused one are still judged on sound books.
    with transaction.atomic():
        return transcribe(typist=typist, post=post, entry=entry, key=uuid.uuid4().hex)


def _opened_in(row: str, done: Mapping[int, Written]) -> Record:
    for number, written in done.items():
        if str(number) == row:
            return written.record
    raise Invalid({"item": _("A fájl ilyen számú sorában nincs korábbi, hibátlan bejegyzés.")})


def _problems(refusal: Refusal, row: int, duty: Duty | None) -> Iterator[Problem]:
    errors = refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}
    for name, cause in errors.items():
        yield Problem(cause, row, heading_of(name, duty))
