"""Staff and exam dates from a table. It adds and updates, and never takes anything away."""

import uuid
from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.db import transaction

from vulog.ledger.models import Record
from vulog.network.administrators import require_administrator
from vulog.network.models import Person
from vulog.office.exams import set_exams
from vulog.office.people import add_person, change_person
from vulog.office.profiles import Profile
from vulog.office.staff_table import COLUMNS, HEADINGS, Member, Staff
from vulog.office.system_book import administering
from vulog.refusals import Invalid, Refusal
from vulog.tables.problems import BadTable, Problem
from vulog.tables.reading import read_table

# On SQLite the desks wait while an import or its preview runs.
MAX_ROWS = 200


@dataclass(frozen=True)
class ImportedStaff:
    """The records written for each person, by the number of that person's first row."""

    rows: dict[int, tuple[Person, list[Record]]]
    ignored_columns: list[str]

    @property
    def changed(self) -> int:
        return sum(bool(records) for _person, records in self.rows.values())

    @property
    def unchanged(self) -> int:
        return len(self.rows) - self.changed


def import_staff(
    *, by: Person, content: bytes, code_page: str = "", preview: bool = False
) -> ImportedStaff:
    """A preview is the same import, rolled back. Raises `NotAllowed` or `BadTable`."""
    require_administrator(by)
    rows = read_table(content, COLUMNS, max_rows=MAX_ROWS, code_page=code_page)
    staff, done = Staff(), {}
    problems: list[Problem] = []
    for row in rows:
        try:
            staff.add(row)
        except Invalid as invalid:
            problems += _problems(invalid, row.number)
    misread = {problem.row for problem in problems}
    with administering(by):
        for username, member in staff.members.items():
            try:
                if member.row not in misread:
                    done[member.row] = _apply(by, username, member)
            except Refusal as refusal:
                problems += _problems(refusal, member.row)
        if problems:
            header = rows[0].header
            absent = [HEADINGS[name] for name in HEADINGS if name not in header.positions]
            raise BadTable(header.blame(problems, [p for p in problems if p.column in absent]))
        transaction.set_rollback(preview)
    return ImportedStaff(done, sorted({heading for row in rows for heading in row.others}))


def _apply(by: Person, username: str, member: Member) -> tuple[Person, list[Record]]:
    person = Person.objects.filter(username__iexact=username).first()
    known = Profile.of(person) if person else Profile(name="", role="")
    stated = known.content | member.details
    profile = replace(Profile(**stated), posts=(*known.posts, *member.posts))
    if person:
        details = change_person(by=by, person=person, profile=profile, key=uuid.uuid4().hex)
    else:
        details = add_person(by=by, username=username, profile=profile, key=uuid.uuid4().hex)
        person = Person.objects.get(username=username)
    exams = set_exams(by=by, person=person, exams=member.exams, key=uuid.uuid4().hex)
    return person, [record for record in (details, exams) if record]


def _problems(refusal: Refusal, row: int) -> Iterator[Problem]:
    errors = refusal.errors if isinstance(refusal, Invalid) else {"": str(refusal)}
    for name, cause in errors.items():
        yield Problem(cause, row, HEADINGS.get(name, name))
