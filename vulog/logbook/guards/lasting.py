"""Voiding an arrival, say, can leave two trains in motion. That is a breach too."""

from vulog.ledger.models import Record
from vulog.logbook.guards.case import Case
from vulog.logbook.guards.running import Violation, raise_breach, violations_of
from vulog.logbook.sentences import terms_of_record
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import Catalog

Breaches = dict[tuple[int, str, int], Violation]


def breaches_in_force(catalog: Catalog) -> Breaches:
    """What the lasting guards say now of every permission that still holds."""
    state = LineState(catalog.atlas.line.slug)
    in_force = {train.permit for train in state.trains_on_line if train.permit}
    in_force |= {item.opened_by for item in state.items()}
    return {
        (record.origin_key, v.guard, v.conflict.origin_key if v.conflict else 0): v
        for record in sorted(in_force, key=lambda record: record.pk)
        if record.written_as.guards and (case := _case_of(record, catalog))
        for v in violations_of(case, lasting_only=True)
        if not v.warning
    }


def raise_new_breaches(amendment: Record, before: Breaches, catalog: Catalog) -> None:
    after = breaches_in_force(catalog)
    raise_breach(amendment, [v for identity, v in after.items() if identity not in before])


def _case_of(record: Record, catalog: Catalog) -> Case | None:
    if record.post is None or record.author is None:
        return None
    return Case(
        post=record.post,
        person=record.author,
        duty=record.written_as,
        occurred_at=record.occurred_at,
        values=record.values,
        terms=terms_of_record(record, catalog.atlas, near=record.occurred_at),
        item=record.entry.item,
        catalog=catalog,
        state=LineState(record.post.line_id, without=record),
    )
