"""A void, a correction or a late entry can put other permissions in the wrong: a breach too.

What is wrong before the write is compared with what is wrong after it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta

from django.utils.translation import gettext_lazy as _

from vulog.ledger.entry import Effects, Role
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.draft.open_item import item_at
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.running import Violation, raise_breach, violations_of
from vulog.logbook.movement.check import conflicts_of
from vulog.logbook.movement.events import events_of
from vulog.logbook.sentences import terms_of_item
from vulog.logbook.state.formula_terms import terms_in
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.open_spans import Position
from vulog.rulebook.catalog import Catalog

Breaches = dict[tuple[int, str, int], Violation]

# Permissions this long after the changed entry are judged again, each as things stood at its
# event. So are all that still hold. The limits keep the line's lock short.
JUDGED_AGAIN_FOR = timedelta(hours=12)
MOST_JUDGED_AGAIN = 30


class Rejudging:
    """Made before the write. The `changed` entries' own breaches are a part of their records.

    For the corrections of a train's number, `twins` holds the partners' entries that still have the
    wrong one. The train is no obstacle to itself, and lacks nothing that is logged under either.
    """

    def __init__(
        self,
        since: Position,
        catalog: Catalog,
        changed: Sequence[Record],
        twins: frozenset[int] | None = None,
    ) -> None:
        self._since, self._catalog, self._twins = since, catalog, twins
        self._before = self._breaches({record.origin_key for record in changed})

    def raise_new_breaches(
        self, written: Sequence[Record], raised: Sequence[Violation] = ()
    ) -> None:
        """`raised` holds what the written entry has just been found to breach itself."""
        changed, guards = {record.origin_key for record in written}, {v.guard for v in raised}
        own = self._twins | changed if self._twins else set()
        new = {
            str(violation): violation
            for (entry, guard, obstacle), violation in self._breaches(changed).items()
            if (entry, guard, obstacle) not in self._before
            and not ({entry, obstacle} <= own or (entry in changed and guard in guards))
        }
        raise_breach(written[-1], list(new.values()))

    def _breaches(self, changed: set[int]) -> Breaches:
        since, catalog = self._since, self._catalog
        state = LineState(catalog.atlas.line.slug, catalog=catalog)
        in_force = {run.permit for run in state.trains_on_line if run.permit}
        in_force |= {item.opened_by for item in state.items()}
        holding = {c.entry for run in state.runs for c in state.claims_of(run) if c.entry}
        later = {r for r in holding | in_force if r.position > since}
        later |= set(_permissions_after(since, catalog))
        found = [
            (record, violation)
            for record in sorted(later, key=lambda record: record.position)
            if record.written_as.permission and record.origin_key not in changed
            for violation in _at_its_event(record, catalog, guarded=self._twins is None)
        ]
        found += [
            (record, violation)
            for record in sorted(in_force, key=lambda record: record.pk)
            if record.written_as.guards
            for violation in violations_of(_case_of(record, catalog, None), lasting_only=True)
        ]
        return {
            (record.origin_key, v.guard, v.conflict.origin_key if v.conflict else 0): v
            for record, v in found
            if not v.warning
        }


def guards_read(duty: str, catalog: Catalog) -> bool:
    """Whether a permission may rest on such an entry, though it changes no live state."""
    return any(
        source == duty or f"'{duty}'" in source or f'"{duty}"' in source
        for permission in catalog.duties
        if permission.permission
        for rule in permission.guards
        if not rule.warn
        for source in map(str, (rule.when, *rule.parameters.values()))
    )


def _permissions_after(since: Position, catalog: Catalog) -> Iterator[Record]:
    later = Record.objects.standing().filter(
        book__in=[Book.id_of(post, BookKind.TRAFFIC) for post in catalog.atlas.posts],
        occurred_at__range=(since[0], since[0] + JUDGED_AGAIN_FOR),
        duty__in={duty.slug for duty in catalog.duties if duty.permission},
    )
    # A counter-entry for each, at most, is among them.
    for record in later.order_by("occurred_at", "pk")[: 2 * MOST_JUDGED_AGAIN]:
        if record.position > since and record.entry.role == Role.OWN:
            yield record


def _at_its_event(record: Record, catalog: Catalog, *, guarded: bool) -> Iterator[Violation]:
    effects: Effects = record.entry.effects.changed(train=tuple(events_of(record, catalog)))
    case = _case_of(record, catalog, record.position)
    conflicts = conflicts_of(case, effects)
    yield from conflicts
    for one in violations_of(case, warnings=False) if guarded else ():
        if one.guard not in {conflict.guard for conflict in conflicts}:
            details = {"rule": one.objection, "permission": record.text}
            message = _("%(rule)s Az érintett engedély: %(permission)s")
            yield replace(one, objection=Objection(message, details, one.conflict))


def _case_of(record: Record, catalog: Catalog, at: Position | None) -> Case:
    assert record.post_id and record.author
    state = LineState(catalog.atlas.line.slug, at=at, without=record, catalog=catalog)
    terms = terms_in(state, record)
    if record.entry.item:
        # The entry that opened it may have been corrected or voided.
        item = item_at(record.entry.item)
        terms["item"] = terms_of_item(item, catalog.atlas, near=record.occurred_at) if item else {}
    return Case(
        post=catalog.atlas.posts[record.post_id],
        person=record.author,
        duty=record.written_as,
        occurred_at=record.occurred_at,
        values=record.values,
        terms=terms,
        item=record.entry.item,
        catalog=catalog,
        state=state,
    )
