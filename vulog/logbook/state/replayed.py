"""The picture of a line that some entries give, worked out in memory and not from live state."""

from collections.abc import Iterable
from datetime import datetime
from functools import cached_property

from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem, Run, RunEntry
from vulog.logbook.movement.events import events_of
from vulog.logbook.movement.item_roles import roles_of
from vulog.logbook.movement.journeys import Journeys, numbers_in
from vulog.logbook.state.line_state import LineState, OfAnItem
from vulog.logbook.state.open_spans import LAST
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.schemas.movement import ItemRole


class ReplayedLine(LineState):
    """`entries` holds one version of each entry up to the end of the minute."""

    def __init__(self, entries: Iterable[Record], minute: datetime, catalog: Catalog) -> None:
        super().__init__(catalog.atlas.line.slug, at=(minute, LAST), catalog=catalog)
        self.entries = sorted(entries, key=lambda record: record.position)

    @cached_property
    def _items(self) -> list[OpenItem]:
        closed = {(c.ref, c.kind) for record in self.entries for c in record.entry.effects.closes}
        return [
            OpenItem(
                line_id=self.line,
                ref=record.origin_ref,
                kind=opening.kind,
                values=record.values | opening.values,
                until=opening.until,
                opened_by=record,
                opened_at=record.occurred_at,
            )
            for record in self.entries
            for opening in record.entry.effects.opens
            if (record.origin_ref, opening.kind) not in closed
        ]

    @cached_property
    def _journeys(self) -> Journeys:
        return Journeys(self.catalog).follow(
            RunEntry(number=number, record=record, at=record.occurred_at)
            for record in self.entries
            for number in numbers_in(events_of(record, self.catalog))
        )

    def _learn_numbers(self, asked: list[tuple[str, datetime]]) -> None:
        for number, moment in asked:
            runs = (r for r in self._journeys.runs if number in r.numbers and r.until >= moment)
            self._numbers[number, moment] = set(next((run.numbers for run in runs), [number]))

    def _of_open_items(self, model: type[OfAnItem], roles: Iterable[ItemRole]) -> list[OfAnItem]:
        items = self.items(*(role.item for role in roles))
        rows = (row for item in items for row in roles_of(item, self.catalog))
        return [row for row in rows if isinstance(row, model)]

    def _latest(self, number: str) -> Run | None:
        return self._journeys.latest.get(number)

    def _as_they_were(self, since: datetime) -> list[Run]:
        return [run for run in self._journeys.runs if run.until >= since]
