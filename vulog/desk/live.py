"""The desk's right side: the trains, items and keys that are open on the line."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet, prefetch_related_objects

from vulog import clock
from vulog.desk.book import BookRow
from vulog.desk.capping import LIMIT, short_list
from vulog.desk.steps import Step, Steps
from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Run
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Place
from vulog.rulebook.catalog import Catalog
from vulog.watch.models import Expectation

# An entry that the live state does not follow is offered its next step for this long.
SPOKEN_OF_FOR = timedelta(minutes=45)


@dataclass(frozen=True)
class LiveTrain:
    number: str
    state: Run | None
    place: Place | None
    destination: Place | None
    last: Record
    last_title: str
    steps: list[Step]


@dataclass(frozen=True)
class LiveItem:
    item: OpenItem
    label: str
    steps: list[Step]


class Live:
    def __init__(
        self,
        catalog: Catalog,
        steps: Steps,
        rows: Sequence[BookRow],
        owed: Sequence[Expectation],
    ) -> None:
        self._catalog, self._steps, self._owed = catalog, steps, owed
        line = catalog.atlas.line.slug
        opened, held = _open_items(line), _held(line)
        self.items = [LiveItem(i, catalog.item_label(i.kind), steps.about_item(i)) for i in opened]
        self.custody = [(one, steps.returning(one)) for one in held]
        self.trains, trains_left_out = self._trains(rows)
        recent = [one.record for one in rows[-1:] if one.is_in_force and _is_recent(one.record)]
        self.next_steps = [step for record in recent for step in steps.following(record)]
        self.left_out = {
            "trains": trains_left_out,
            "items": opened.left_out,
            "custody": held.left_out,
        }

    def _trains(self, rows: Sequence[BookRow]) -> tuple[list[LiveTrain], int]:
        line = self._catalog.atlas.line.slug
        state = LineState(line, catalog=self._catalog)
        runs = [*state.trains_on_line, *state.trains_expected]
        prefetch_related_objects(runs, "last")
        latest = {one.record.train: one.record for one in rows if one.is_in_force}
        followed = {train.number: train for train in runs}
        shown = [
            self._train(train, max(train.last, latest.get(number, train.last), key=_order))
            for number, train in followed.items()
        ]
        spoken_of = {
            number: record
            for number, record in latest.items()
            if number and number not in followed and _is_recent(record)
        }
        for gone in _gone(line, list(spoken_of)) if spoken_of else ():
            # Another post's entry has ended the run.
            if _order(gone.last) > _order(spoken_of[gone.number]):
                del spoken_of[gone.number]
        offered = (self._train(None, record) for record in spoken_of.values())
        shown += [train for train in offered if train.steps]
        shown.sort(
            key=lambda t: (bool(t.state and t.state.is_on_line), _order(t.last)), reverse=True
        )
        return shown[:LIMIT], len(shown[LIMIT:])

    def _train(self, state: Run | None, last: Record) -> LiveTrain:
        places = self._catalog.atlas.places
        return LiveTrain(
            number=state.number if state else last.train,
            state=state,
            place=places.get(state.place) if state else None,
            destination=places.get(state.destination) if state else None,
            last=last,
            last_title=self._catalog.duty_title(last.duty),
            steps=self._steps.after(last, state, self._owed),
        )


@short_list
def _open_items(line: str) -> QuerySet[OpenItem]:
    items = OpenItem.objects.filter(line=line, closed_at=None)
    return items.select_related("opened_by").order_by("-opened_at")


@short_list
def _held(line: str) -> QuerySet[Custody]:
    held = Custody.objects.filter(line=line, closed_at=None)
    return held.select_related("asset").order_by("asset_id")


def _gone(line: str, numbers: list[str]) -> list[Run]:
    over = Run.objects.filter(line=line, number__in=numbers, until__gte=clock.now() - SPOKEN_OF_FOR)
    return list(
        {run.number: run for run in over.select_related("last").order_by("changed_at")}.values()
    )


def _is_recent(record: Record) -> bool:
    return clock.now() - record.occurred_at < SPOKEN_OF_FOR


def _order(record: Record) -> int:
    return record.origin_key
