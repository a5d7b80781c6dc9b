"""Faults as one post may see them: those of its own book, and those that it must log too."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce

from faults import duties
from faults.models import Fault as Fault
from faults.models import records_about
from vulog import clock
from vulog.logbook.models import OpenItem
from vulog.logbook.state.formula_terms import terms_in
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.formulas import holds
from vulog.rulebook.terms import time_term
from vulog.rulebook.words import localized
from vulog.watch.models import Expectation
from vulog.watch.selectors import owed_by


def fault_items(post: Post) -> QuerySet[OpenItem]:
    """A post is a party to a fault even if it was unstaffed then, and so owed no entry."""
    asked = Expectation.objects.filter(
        source=Coalesce(OuterRef("opened_by__origin"), OuterRef("opened_by")),
        cause=OuterRef("opened_by"),
        post=post,
        kind=Expectation.Kind.COUNTER_ENTRY,
    ).exclude(status=Expectation.Status.DROPPED)
    items = OpenItem.objects.filter(line=post.line_id, kind=duties.FAULT)
    items = items.filter(Q(post=post) | Exists(asked))
    return items.select_related("opened_by__origin", "closed_by").order_by("opened_at", "pk")


def of_asset(items: QuerySet[OpenItem], asset: str) -> QuerySet[OpenItem]:
    return items.filter(Exists(Fault.objects.filter(ref=OuterRef("ref"), asset=asset)))


def still_open(post: Post, items: QuerySet[OpenItem]) -> list[OpenItem]:
    """The oldest first. In two queries: given one, SQLite walks the kind's whole history."""
    keys = OpenItem.objects.filter(line=post.line_id, closed_at=None).values_list("pk", flat=True)
    found = items.filter(pk__in=list(keys)).order_by()
    return sorted(found, key=lambda item: (item.opened_at, item.pk))


def open_faults(post: Post) -> list[Fault]:
    """The oldest first."""
    return faults_of(post, still_open(post, fault_items(post)))


def fault_at(post: Post, ref: str) -> Fault | None:
    """None also where the fault exists but the post is not a party to it."""
    found = faults_of(post, fault_items(post).filter(ref=ref)) if ref.isprintable() else []
    return found[0] if found else None


def faults_of(post: Post, items: Iterable[OpenItem]) -> list[Fault]:
    """Reads the records of some of `fault_items(post)`, in a fixed number of queries."""
    items = list(items)
    refs = [item.ref for item in items]
    faults, records = Fault.objects.in_bulk(refs), defaultdict(list)
    for record in records_about(refs):
        records[record.fault_link.fault_id].append(record)
    for item in items:
        fault = faults[item.ref]
        fault.item, fault.report, fault.reader = item, item.opened_by, post
        fault.linked_records = records[item.ref]
    return [faults[ref] for ref in refs]


def restrictions_left(post: Post) -> list[OpenItem]:
    """What still holds after a restoration. Its `opened_by.entry.item` names the fault."""
    items = OpenItem.objects.filter(kind=duties.RESTRICTION).select_related("opened_by")
    return [
        item
        for item in still_open(post, items)
        if post.slug in (item.post_id, *item.opened_by.entry.partners)
    ]


def reminders_for(post: Post, fault: Fault) -> list[str]:
    """What the rulebook says about such a fault, for as long as it is open."""
    terms = terms_in(LineState(post.line_id, catalog=catalog_of(post.line)), fault.report)
    terms["repair_by"] = fault.repair_by and time_term(fault.repair_by, clock.now())
    return [
        f"{localized(reminder['text'])} ({reminder['section']})"
        for reminder in fault.report.written_as.reminders
        if fault.is_open and holds(reminder["when"], terms)
    ]


def calls_owed(post: Post) -> QuerySet[Expectation]:
    """Each has a `label`, and in `about` the fault (`item`) and who must be `told`."""
    return owed_by(post).filter(kind=Expectation.Kind.FOLLOW_UP, duty=duties.CALL)


def entries_owed(post: Post) -> QuerySet[Expectation]:
    """The faults and restorations in a partner's book that this post has yet to log."""
    owed = owed_by(post).filter(kind=Expectation.Kind.COUNTER_ENTRY)
    return owed.filter(duty__in=[duties.FAULT, duties.RESTORED])
