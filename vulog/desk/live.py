"""The desk's right side: the trains, items and keys that are open on the line."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import QuerySet

from vulog import clock
from vulog.desk.book import BookRow
from vulog.desk.capping import LIMIT, short_list
from vulog.desk.steps import Step, Steps
from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Train
from vulog.logbook.state.line_state import EXPECTED_SHOWN_FOR
from vulog.network.models import Place
from vulog.rulebook.catalog import Catalog
from vulog.watch.models import Expectation

# An entry that the live state does not follow is offered its next step for this long.
SPOKEN_OF_FOR = timedelta(minutes=45)


@dataclass(frozen=True)
class LiveTrain:
    number: str
    state: Train | None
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
        on_line, expected = _on_line(line), _expected(line, clock.now() - EXPECTED_SHOWN_FOR)
        latest = {one.record.train: one.record for one in rows if one.is_in_force}
        followed = {train.number: train for train in (*on_line, *expected)}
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
        return shown[:LIMIT], len(shown[LIMIT:]) + on_line.left_out + expected.left_out

    def _train(self, state: Train | None, last: Record) -> LiveTrain:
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


@short_list
def _on_line(line: str) -> QuerySet[Train]:
    return _trains(line).filter(status__in=[Train.Status.MOVING, Train.Status.STANDING])


@short_list
def _expected(line: str, since: datetime) -> QuerySet[Train]:
    return _trains(line).filter(status=Train.Status.EXPECTED, changed_at__gte=since)


def _gone(line: str, numbers: list[str]) -> QuerySet[Train]:
    return _trains(line).filter(status=Train.Status.GONE, number__in=numbers)


def _trains(line: str) -> QuerySet[Train]:
    return Train.objects.filter(line=line).select_related("last").order_by("-changed_at")


def _is_recent(record: Record) -> bool:
    return clock.now() - record.occurred_at < SPOKEN_OF_FOR


def _order(record: Record) -> int:
    return record.origin_key
