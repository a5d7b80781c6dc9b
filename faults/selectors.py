"""Faults as one post may see them: those of its own book, and those that it must log too."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q, QuerySet

from faults import lines
from vulog import clock
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.models import OpenItem
from vulog.logbook.sentences import terms_of_record
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.formulas import holds
from vulog.rulebook.terms import time_term
from vulog.rulebook.words import localized
from vulog.watch.models import Expectation
from vulog.watch.selectors import owed_by


@dataclass(frozen=True)
class Fault:
    item: OpenItem
    # Its number in the reader's book; if it is not there, the first book's post and number.
    number: str
    # Its number in each book that has it, by the post's name.
    numbers: dict[str, str]
    name: str
    # Every version of every line about it, from all its books; each has `struck`.
    lines: list[Record]

    @property
    def ref(self) -> str:
        return self.item.ref

    @property
    def report(self) -> Record:
        return self.item.opened_by

    @property
    def is_open(self) -> bool:
        return self.item.closed_at is None

    @property
    def duration(self) -> timedelta:
        """Its age, or once it is restored the time that the repair took."""
        return (self.item.closed_at or clock.now()) - self.item.opened_at

    @property
    def kind(self) -> str:
        return label_of(self.report, "kind")

    @property
    def effect(self) -> str:
        return label_of(self.report, "effect")

    @property
    def repair_by(self) -> datetime | None:
        """The latest estimate."""
        estimates = [
            line for line in lines.standing_among(self.lines) if "repair_by" in line.values
        ]
        latest = max(estimates, key=lines.order_of, default=None)
        return datetime.fromisoformat(latest.values["repair_by"]) if latest else None

    @property
    def version(self) -> str:
        """Changes with every line that says something new. Actions take it as `seen`."""
        return [line for line in self.lines if line.content.get("role") != "counter"][-1].ref


def label_of(record: Record, field: str) -> str:
    """A choice in the reader's language, as the record's own rulebook version had it."""
    if field not in record.values:
        return ""
    return localized(dict(record.written_as.fields[field].choices)[record.values[field]])


def name_of(item: OpenItem, atlas: Atlas) -> str:
    asset = atlas.assets.get(item.values.get("asset", ""))
    return asset.name if asset else str(item.values.get("equipment", ""))


def fault_items(post: Post) -> QuerySet[OpenItem]:
    """A post is a party to a fault even if it was unstaffed then, and so owed no entry."""
    asked = Expectation.objects.filter(
        post=post, duty=lines.FAULT, kind=Expectation.Kind.COUNTER_ENTRY
    ).exclude(status=Expectation.Status.DROPPED)
    items = OpenItem.objects.filter(line=post.line_id, kind=lines.FAULT)
    items = items.filter(Q(post=post) | Q(opened_by__in=asked.values("cause")))
    return items.select_related("opened_by__origin", "closed_by").order_by("opened_at", "pk")


def open_faults(post: Post) -> list[Fault]:
    """The oldest first."""
    return faults_of(post, fault_items(post).filter(closed_at=None))


def fault_at(post: Post, ref: str) -> Fault | None:
    """None also where the fault exists but the post is not a party to it."""
    found = faults_of(post, fault_items(post).filter(ref=ref)) if ref.isprintable() else []
    return found[0] if found else None


def faults_of(post: Post, items: Iterable[OpenItem]) -> list[Fault]:
    """Reads the lines of some of `fault_items(post)`, in a fixed number of queries."""
    items = list(items)
    if not items:
        return []
    parties = {slug for i in items for slug in (i.post_id, *i.opened_by.content["partners"])}
    records = Record.objects.with_struck().filter(
        book__in=[Book.id_of(slug, BookKind.FAULT) for slug in parties],
        pk__gte=min(item.opened_by.origin_key for item in items),
    )
    groups = lines.by_fault(records.select_related("origin", "post").order_by("pk"))
    reports = {
        item.ref: [line for line in groups[item.ref] if line.duty == lines.FAULT] for item in items
    }
    numbers = lines.numbers_of([report for group in reports.values() for report in group])
    atlas, faults = catalog_of(post.line).atlas, []
    for item in items:
        held = {str(line.post): numbers[line.origin_key] for line in reports[item.ref]}
        first = f"{atlas.posts[item.post_id]} {numbers[item.opened_by.origin_key]}"
        number = held.get(post.name, first)
        faults.append(Fault(item, number, held, name_of(item, atlas), groups[item.ref]))
    return faults


def restrictions_left(post: Post) -> list[OpenItem]:
    """What still holds after a restoration. Its `opened_by.content["item"]` names the fault."""
    items = OpenItem.objects.filter(line=post.line_id, kind=lines.RESTRICTION, closed_at=None)
    return [
        item
        for item in items.select_related("opened_by").order_by("opened_at", "pk")
        if post.slug in (item.post_id, *item.opened_by.content["partners"])
    ]


def reminders_for(post: Post, fault: Fault) -> list[str]:
    """What the rulebook says about such a fault, for as long as it is open."""
    terms = terms_of_record(fault.report, catalog_of(post.line).atlas, near=clock.now())
    terms["repair_by"] = fault.repair_by and time_term(fault.repair_by, clock.now())
    return [
        f"{localized(reminder['text'])} ({reminder['section']})"
        for reminder in fault.report.written_as.reminders
        if fault.is_open and holds(reminder["when"], terms)
    ]


def calls_owed(post: Post) -> QuerySet[Expectation]:
    """Each has a `label`, and in `about` the fault (`item`) and who must be `told`."""
    return owed_by(post).filter(kind=Expectation.Kind.FOLLOW_UP, duty=lines.CALL)


def entries_owed(post: Post) -> QuerySet[Expectation]:
    """The faults and restorations in a partner's book that this post has yet to log."""
    owed = owed_by(post).filter(kind=Expectation.Kind.COUNTER_ENTRY)
    return owed.filter(duty__in=[lines.FAULT, lines.RESTORED])
