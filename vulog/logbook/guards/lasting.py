"""A void, a correction or a late entry can put other permissions in the wrong: a breach too.

Callers compare what is wrong before their write with what is wrong after it.
"""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from vulog.ledger.entry import Effects
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.guards.case import Case
from vulog.logbook.guards.running import Violation, raise_breach, violations_of
from vulog.logbook.movement.check import conflicts_of
from vulog.logbook.movement.events import events_of
from vulog.logbook.state.formula_terms import terms_in
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.open_spans import Position
from vulog.rulebook.catalog import Catalog

Breaches = dict[tuple[int, str, int], Violation]

# Permissions this long after the changed entry are judged again, each as things stood at its
# event. So are all that still hold. The limits keep the line's lock short.
JUDGED_AGAIN_FOR = timedelta(hours=12)
MOST_JUDGED_AGAIN = 30


def breaches_after(since: Position, catalog: Catalog, *, but: Sequence[Record]) -> Breaches:
    """`but` holds the changed entries, whose own breaches are a part of their records."""
    changed = {record.origin_key for record in but}
    state = LineState(catalog.atlas.line.slug, catalog=catalog)
    in_force = {run.permit for run in state.trains_on_line if run.permit}
    in_force |= {item.opened_by for item in state.items()}
    holding = {c.entry for run in state.runs for c in state.claims_of(run) if c.entry} | in_force
    later = {*_permissions_after(since, catalog), *(r for r in holding if r.position > since)}
    found = [
        (record, violation)
        for record in sorted(in_force, key=lambda record: record.pk)
        if record.written_as.guards
        for violation in violations_of(_case_of(record, catalog, None), lasting_only=True)
    ]
    found += [
        (record, violation)
        for record in sorted(later, key=lambda record: record.position)
        if record.written_as.permission and record.origin_key not in changed
        for violation in _conflicts_at_its_event(record, catalog)
    ]
    return {
        (record.origin_key, v.guard, v.conflict.origin_key if v.conflict else 0): v
        for record, v in found
        if not v.warning
    }


def raise_new_breaches(
    changes: Sequence[Record],
    since: Position,
    before: Breaches,
    catalog: Catalog,
    twins: frozenset[int] = frozenset(),
) -> None:
    """A train is no obstacle to itself, though a partner's entries, the `twins`, misnumber it."""
    own = twins | {record.origin_key for record in changes} if twins else twins
    new = {
        str(violation): violation
        for (entry, guard, obstacle), violation in breaches_after(
            since, catalog, but=changes
        ).items()
        if (entry, guard, obstacle) not in before and not {entry, obstacle} <= own
    }
    raise_breach(changes[-1], list(new.values()))


def _permissions_after(since: Position, catalog: Catalog) -> Iterator[Record]:
    if not catalog.movement.conflicts:
        return
    later = Record.objects.standing().filter(
        book__in=[Book.id_of(post, BookKind.TRAFFIC) for post in catalog.atlas.posts],
        occurred_at__range=(since[0], since[0] + JUDGED_AGAIN_FOR),
        duty__in={duty.slug for duty in catalog.duties if duty.permission},
    )
    # A counter-entry for each, at most, is among them.
    for record in later.order_by("occurred_at", "pk")[: 2 * MOST_JUDGED_AGAIN]:
        if record.position > since and record.entry.effects:
            yield record


def _conflicts_at_its_event(record: Record, catalog: Catalog) -> list[Violation]:
    effects: Effects = record.entry.effects.changed(train=tuple(events_of(record, catalog)))
    return conflicts_of(_case_of(record, catalog, record.position), effects)


def _case_of(record: Record, catalog: Catalog, at: Position | None) -> Case:
    assert record.post_id and record.author
    state = LineState(catalog.atlas.line.slug, at=at, without=record, catalog=catalog)
    return Case(
        post=catalog.atlas.posts[record.post_id],
        person=record.author,
        duty=record.written_as,
        occurred_at=record.occurred_at,
        values=record.values,
        terms=terms_in(state, record),
        item=record.entry.item,
        catalog=catalog,
        state=state,
    )
