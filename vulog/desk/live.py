"""The desk's right side: the trains, items and keys that are open on the line."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from vulog.desk.book import BookRow
from vulog.desk.capping import LIMIT, short_list
from vulog.desk.steps import Step, Steps
from vulog.desk.train_cards import is_recent, train_cards
from vulog.logbook.models import Claim, Custody, Notice, OpenItem
from vulog.logbook.situations import Situation
from vulog.logbook.state.line_state import LineState
from vulog.watch.models import Expectation


@dataclass(frozen=True)
class LiveItem:
    item: OpenItem
    label: str
    steps: list[Step]
    # What it holds or warns of, unless that is the whole line.
    spots: frozenset[str]


class Live:
    def __init__(
        self,
        state: LineState,
        trains: Sequence[Situation],
        steps: Steps,
        rows: Sequence[BookRow],
        owed: Sequence[Expectation],
    ) -> None:
        catalog, spots = state.catalog, _spots_by_item(state)
        opened, held = _open_items(state.line), _held(state.line)
        self.items = [
            LiveItem(i, catalog.item_label(i.kind), steps.about_item(i), spots[i.pk])
            for i in opened
        ]
        self.custody = [(one, steps.returning(one), steps.now_called(one.train)) for one in held]
        cards = train_cards(state, trains, steps, rows, owed)
        self.trains = cards[:LIMIT]
        recent = [one.record for one in rows[-1:] if one.is_in_force and is_recent(one.record)]
        self.next_steps = [step for record in recent for step in steps.following(record)]
        self.left_out = {
            "trains": len(cards[LIMIT:]),
            "items": opened.left_out,
            "custody": held.left_out,
        }


def _spots_by_item(state: LineState) -> dict[int | None, frozenset[str]]:
    spots: dict[int | None, frozenset[str]] = defaultdict(frozenset)
    located: list[Claim | Notice] = [*state.item_claims, *state.notices]
    everywhere = state.catalog.atlas.tracks.everywhere() if located else frozenset()
    for one in located:
        if set(one.spots) != everywhere:
            spots[one.item_id] |= frozenset(one.spots)
    return spots


@short_list
def _open_items(line: str) -> QuerySet[OpenItem]:
    items = OpenItem.objects.filter(line=line, closed_at=None)
    return items.select_related("opened_by").order_by("-opened_at")


@short_list
def _held(line: str) -> QuerySet[Custody]:
    held = Custody.objects.filter(line=line, closed_at=None)
    return held.select_related("asset").order_by("asset_id")
