"""The day's time-distance graph: places down the side, time across, a thread for each train."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from vulog import clock
from vulog.database.plain_sql import among
from vulog.desk.capping import capped
from vulog.desk.diagram import places_of
from vulog.ledger.entry import TrainEvent
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.models import OpenItem, RunEntry
from vulog.logbook.movement.events import events_of
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog

WIDTH, LEFT, RIGHT, TOP, ROW = 1240, 170, 24, 44, 56
MOST_ENTRIES = 2000
TRAIN_TIME = "train-time"
# How long before the day an item that has since been closed may have been opened.
LOOK_BACK = timedelta(days=14)


@dataclass(frozen=True)
class Dot:
    x: int
    y: int
    moment: datetime
    place: str


@dataclass
class Thread:
    number: str
    dots: list[Dot] = field(default_factory=list)
    announced: list[Dot] = field(default_factory=list)
    ends_in_a_permit: bool = False

    @property
    def first(self) -> Dot:
        return (self.dots or self.announced)[0]


@dataclass(frozen=True)
class Band:
    label: str
    x: int
    y: int
    width: int
    height: int


class Graph:
    width, left, right, top = WIDTH, LEFT, WIDTH - RIGHT, TOP - ROW // 3

    def __init__(self, catalog: Catalog, day: date) -> None:
        self._catalog, self._atlas = catalog, catalog.atlas
        self._start, self._end = clock.span_of_days(day, day)
        places = [place for place in self._atlas.places.values() if not place.retired]
        self._rows = {place.slug: TOP + n * ROW for n, place in enumerate(places)}
        self.places = [(place.name, self._rows[place.slug]) for place in places]
        self.height = TOP + len(places) * ROW - ROW // 2
        count = (self._end - self._start) // timedelta(hours=1)
        hours = [self._start + timedelta(hours=n) for n in range(count + 1)]
        self.hours = [(clock.local(hour).hour, self._x(hour)) for hour in hours]
        self.now = self._x(clock.now()) if self._start <= clock.now() < self._end else None
        self.threads, self.left_out = self._threads()
        self.bands = list(self._bands())

    def _x(self, moment: datetime) -> int:
        share = (moment - self._start) / (self._end - self._start)
        return round(LEFT + min(max(share, 0), 1) * (WIDTH - LEFT - RIGHT))

    def _dot(self, moment: datetime, place: str) -> Dot:
        return Dot(self._x(moment), self._rows[place], moment, self._atlas.places[place].name)

    def _threads(self) -> tuple[list[Thread], int]:
        books = [Book.id_of(post, BookKind.TRAFFIC) for post in self._atlas.posts]
        day = Record.objects.filter(
            book__in=books, occurred_at__gte=self._start, occurred_at__lt=self._end
        )
        records = capped(
            day.standing().exclude(train="").order_by("occurred_at", "pk"), MOST_ENTRIES
        )
        entries = RunEntry.objects.filter(record__in=among([record.pk for record in records]))
        run_of = {(r, n): run for r, n, run in entries.values_list("record", "number", "run")}
        threads: dict[int | str, Thread] = {}
        # By number: the run that a time without an event of its own is drawn with.
        latest: dict[str, int | str] = {}
        for record in records:
            post = self._atlas.posts[record.post_id or ""]
            for event in events_of(record, self._catalog) or _time_noted(record, post):
                number = event.number
                latest[number] = run_of.get((record.pk, number)) or latest.get(number, number)
                self._draw(threads.setdefault(latest[number], Thread(number)), event, record, post)
        return [one for one in threads.values() if one.dots or one.announced], records.left_out

    def _draw(self, thread: Thread, event: TrainEvent, record: Record, post: Post) -> None:
        if event.event == "renumber" and thread.number != event.number:
            thread.number = f"{thread.number} → {event.number}"
        elif event.event in ("depart", "pass", "arrive") and event.place in self._rows:
            dot = self._dot(record.occurred_at, event.place)
            if dot not in thread.dots[-1:]:
                thread.dots.append(dot)
                thread.ends_in_a_permit = event.event == "depart" and not event.has_left
        elif event.event == "announce" and event.departure:
            origin = event.way[0] if event.way else record.values.get("from") or post.place_id
            if origin in self._rows and not thread.dots:
                thread.announced = [self._dot(event.departure, origin)]
        elif event.event in ("fail", "turn-back"):
            thread.ends_in_a_permit = False
        elif event.event in ("cancel", "withdraw-permit") and thread.ends_in_a_permit:
            # It never left.
            thread.dots.pop()
            thread.ends_in_a_permit = False
        if event.event in ("cancel", "withdraw") and not thread.dots:
            thread.announced = []

    def _bands(self) -> Iterator[Band]:
        kinds = {kind for rulebook in self._catalog.rulebooks for kind in rulebook.source["items"]}
        items = OpenItem.objects.filter(line=self._atlas.line, opened_at__lt=self._end)
        closed = items.filter(
            kind__in=kinds, opened_at__gte=self._start - LOOK_BACK, closed_at__gte=self._start
        )
        for item in (*items.filter(closed_at=None)[:100], *closed[:200]):
            places = places_of(item.values, item.post_id, self._atlas)
            if rows := [self._rows[slug] for slug in places if slug in self._rows]:
                left, right = self._x(item.opened_at), self._x(item.closed_at or clock.now())
                label, height = self._catalog.item_label(item.kind), max(rows) - min(rows) + 12
                yield Band(label, left, min(rows) - 6, max(right - left, 2), height)


def _time_noted(record: Record, post: Post) -> list[TrainEvent]:
    """A time that the live state does not follow, at the place whose times the post keeps."""
    if record.duty != TRAIN_TIME:
        return []
    return [
        TrainEvent(
            event="pass",
            number=record.train,
            place=post.traits.get("times_at") or post.place_id or "",
        )
    ]
