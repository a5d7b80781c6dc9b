"""The side registers: the same records, picked by duty."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from vulog import clock
from vulog.desk.book import records_between
from vulog.desk.cards.capping import capped
from vulog.ledger.models import BookKind, Record
from vulog.logbook.models import Shift
from vulog.network.atlas import Atlas
from vulog.network.models import Person, Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty, DutyField
from vulog.rulebook.terms import stored, term_of
from vulog.rulebook.words import localized
from vulog.text.hungarian import fold

MOST_SHIFTS = 1500


@dataclass(frozen=True)
class Register:
    slug: str
    title: str
    section: str
    duties: list[Duty]
    column_names: list[str]

    @property
    def columns(self) -> dict[str, str]:
        """Labels by field name. The train has a column in every book."""
        labels = {n: str(f) for duty in reversed(self.duties) for n, f in duty.fields.items()}
        return {
            name: labels[name] for name in self.column_names if name in labels and name != "train"
        }

    @property
    def is_attendance(self) -> bool:
        return any(duty.does.shift for duty in self.duties)

    def records(self, post: Post, first: date, last: date, words: str) -> QuerySet[Record]:
        books = {duty.books[0] for duty in self.duties} or {BookKind.TRAFFIC}
        records = records_between(post, sorted(books), first, last)
        records = records.filter(duty__in=[duty.slug for duty in self.duties])
        for word in fold(words).split():
            records = records.filter(folded__says=word)
        return records.order_by("occurred_at", "pk")


def registers_at(post: Post, catalog: Catalog) -> dict[str, Register]:
    duties, found = catalog.duties_at(post), {}
    for rulebook in catalog.rulebooks_at(post):
        for slug, spec in rulebook.source["registers"].items():
            held = [duties[duty] for duty in spec["duties"] if duty in duties]
            if held and (not spec["posts"] or post.is_among(spec["posts"])):
                title = localized(spec["title"])
                found[slug] = Register(slug, title, spec["section"], held, spec["columns"])
    return found


def stated_in(record: Record, atlas: Atlas) -> dict[str, tuple[str, str]]:
    """The label and the wording of each value that an entry states, by field name."""
    if not record.values or not record.entry.rulebook:
        return {}
    values, near = record.values, record.occurred_at
    return {
        name: (str(field), worded(field, term_of(field, values[name], atlas, near)))
        for name, field in record.written_as.fields.items()
        if name in values
    }


def worded(field: DutyField, term: Any) -> str:
    """In the reader's language, whereas a term prints in Hungarian."""
    if isinstance(term, list):
        return ", ".join(worded(field, one) for one in term)
    if isinstance(term, bool):
        return _("igen") if term else _("nem")
    if field.type == "choice":
        return localized(dict(field.choices).get(stored(term))) or str(term)
    return str(term)


class Attendance:
    """The shifts that began in a period, and each person's time in those that have ended."""

    def __init__(self, post: Post, first: date, last: date, words: str) -> None:
        start, end = clock.span_of_days(first, last)
        began = Shift.objects.filter(post=post, opened_at__gte=start, opened_at__lt=end)
        shifts = capped(began.select_related("person").order_by("opened_at", "pk"), MOST_SHIFTS)
        self.left_out = shifts.left_out
        self.shifts = [
            (shift, shift.closed_at and shift.closed_at - shift.opened_at)
            for shift in shifts
            if all(word in fold(shift.person.name) for word in fold(words).split())
        ]
        totals: dict[Person, timedelta] = defaultdict(timedelta)
        for shift, length in self.shifts:
            totals[shift.person] += length or timedelta()
        self.totals = sorted(totals.items(), key=lambda total: fold(total[0].name))
