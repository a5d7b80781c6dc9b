"""What the books say of a line between two moments: its trains' times, and who held what."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import Q

from vulog import clock
from vulog.database.plain_sql import among
from vulog.desk.cards.capping import capped
from vulog.desk.pictures.locating import lies_on_the_line, places_of
from vulog.ledger.entry import TrainEvent
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.models import Claim, Notice, OpenItem, Run, RunEntry
from vulog.logbook.movement.events import events_of
from vulog.logbook.movement.journeys import Journeys
from vulog.logbook.movement.progress import PROMISES
from vulog.network.tracks import Spots
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.words import localized

MOST_ENTRIES, MOST_ITEMS = 2000, 200
TRAIN_TIME = "train-time"
# A run further than this from the times of its number is not taken for that train.
FURTHEST_FROM_PLAN = timedelta(hours=12)
# Kinds of `Holding` beside those of a run's claims: an item's claim, and an item without one.
WORK, REMARK = "work", "remark"


@dataclass(frozen=True)
class Time:
    moment: datetime
    place: str
    is_arrival: bool = field(default=False, compare=False)


@dataclass
class Holding:
    kind: str
    spots: Spots
    start: datetime
    end: datetime
    label: str = ""


@dataclass
class Passage:
    """One run, as far as the graph shows it."""

    numbers: list[str]
    began_at: datetime
    times: list[Time] = field(default_factory=list)
    announced: list[Time] = field(default_factory=list)
    holdings: list[Holding] = field(default_factory=list)
    ends_in_a_permit: bool = False
    is_cancelled: bool = False

    @property
    def name(self) -> str:
        return " → ".join(self.numbers)

    @property
    def moments(self) -> list[datetime]:
        return [one.moment for one in (*self.announced, *self.times)]

    @property
    def when(self) -> datetime:
        return min(self.moments, default=self.began_at)

    def follow(self, event: TrainEvent, record: Record, post_place: str) -> None:
        if event.event == "renumber" and self.numbers[-1] != event.number:
            self.numbers.append(event.number)
        elif event.event in ("depart", "pass", "arrive"):
            time = Time(record.occurred_at, event.place, event.event == "arrive")
            if time not in self.times[-1:]:
                self.times.append(time)
                self.ends_in_a_permit = event.event == "depart" and not event.has_left
        elif event.event == "announce" and event.departure and not self.times:
            origin = event.way[0] if event.way else record.values.get("from") or post_place
            self.announced = [Time(event.departure, origin)]
        elif event.event in ("fail", "turn-back"):
            self.ends_in_a_permit = False
        elif event.event in ("cancel", "withdraw-permit") and self.ends_in_a_permit:
            # It never left.
            self.times.pop()
            self.ends_in_a_permit = False
        if event.event in ("cancel", "withdraw") and not self.times:
            self.announced = []


class History:
    def __init__(self, catalog: Catalog, start: datetime, end: datetime) -> None:
        self._catalog, self._atlas, self._start, self._end = catalog, catalog.atlas, start, end
        self._modes: list[Holding] = []
        self.items = [one for one in self._items() if one.start < end and one.end >= start]
        # A block failure keeps claims that would have lapsed at any time since it began.
        since = min([start, *(mode.start for mode in self._modes)])
        runs = Run.objects.filter(
            Q(until__gte=since) | Q(cancelled=True),
            line=self._atlas.line,
            # A planned train may have been cancelled hours before it was due.
            until__gte=min(since, start - FURTHEST_FROM_PLAN),
            began_at__lt=end,
        )
        of_runs = RunEntry.objects.filter(run__in=runs).select_related("record")
        entries = capped(of_runs.order_by("-at", "-pk"), MOST_ENTRIES)
        self.left_out = entries.left_out
        by_run = defaultdict(list)
        for entry in reversed(entries.rows):
            by_run[entry.run_id].append(entry)
        self.passages = [self._passage(own) for own in by_run.values()]
        self._add_times_without_a_run()

    def _passage(self, entries: Sequence[RunEntry]) -> Passage:
        replay = _Replay(self._catalog)
        replay.follow(entries)
        first = replay.entries[0]
        passage = Passage([first.number], first.at, is_cancelled=replay.runs[-1].cancelled)
        for entry in replay.entries:
            place = self._atlas.posts[entry.record.post_id or ""].place_id or ""
            for event in events_of(entry.record, self._catalog):
                if event.number == entry.number:
                    passage.follow(event, entry.record, place)
        passage.holdings = self._holdings(replay)
        return passage

    def _holdings(self, replay: "_Replay") -> list[Holding]:
        """A claim lasts until the run's next entry changes it, until it lapses, or until now."""
        holdings: list[Holding] = []
        ends = [*(entry.at for entry in replay.entries[1:]), clock.now()]
        for entry, claims, until in zip(replay.entries, replay.held, ends, strict=True):
            for claim in _telling(claims):
                start, end = max(entry.at, claim.starts_at), min(until, self._lapse_of(claim))
                goes_on = (claim.kind, frozenset(claim.spots), start)
                if same := next((h for h in holdings if (h.kind, h.spots, h.end) == goes_on), None):
                    same.end = max(start, end)
                elif start < end:
                    holdings.append(Holding(claim.kind, frozenset(claim.spots), start, end))
        return [one for one in holdings if one.start < self._end and one.end >= self._start]

    def _lapse_of(self, claim: Claim) -> datetime:
        keeping = (mode for mode in self._modes if not mode.spots.isdisjoint(claim.spots))
        return max([claim.lapses_at, *(m.end for m in keeping if m.start <= claim.lapses_at)])

    def _add_times_without_a_run(self) -> None:
        """Times that the live state does not follow, at the place whose times the post keeps."""
        noted = Record.objects.filter(
            book__in=[Book.id_of(post, BookKind.TRAFFIC) for post in self._atlas.posts],
            occurred_at__gte=self._start,
            occurred_at__lt=self._end,
            duty=TRAIN_TIME,
        )
        for record in noted.standing().exclude(train="").order_by("occurred_at")[:MOST_ENTRIES]:
            if events_of(record, self._catalog):
                continue
            post = self._atlas.posts[record.post_id or ""]
            time = Time(record.occurred_at, post.traits.get("times_at") or post.place_id or "")
            same = [one for one in self.passages if record.train in one.numbers]
            if not same:
                self.passages.append(Passage([record.train], time.moment, [time]))
                continue
            nearest = min(same, key=lambda one: abs(one.when - time.moment))
            if time not in nearest.times:
                nearest.times = sorted([*nearest.times, time], key=lambda one: one.moment)

    def _items(self) -> Iterator[Holding]:
        begun = OpenItem.objects.filter(line=self._atlas.line, opened_at__lt=self._end)
        closed = begun.filter(closed_at__gte=self._start).order_by("closed_at")
        items = [*begun.filter(closed_at=None)[:MOST_ITEMS], *closed[:MOST_ITEMS]]
        keys = among([item.pk for item in items])
        claims, noticed = defaultdict(list), defaultdict[int, set[str]](set)
        for claim in Claim.objects.filter(item__in=keys):
            claims[claim.item_id].append(claim)
        for notice in Notice.objects.filter(item__in=keys):
            noticed[notice.item_id].update(notice.spots)
        everywhere = self._atlas.tracks.everywhere()
        for item in items:
            # An item holds until it is closed, whatever end was stated.
            is_in_time = item.until and item.until > clock.now()
            end = item.closed_at or (is_in_time and item.until) or self._end
            for claim in claims[item.pk]:
                label = localized(self._catalog.movement.claims[claim.kind].label)
                holding = Holding(WORK, frozenset(claim.spots), claim.starts_at, end, label)
                self._modes += [holding] if claim.keeps else []
                yield holding
            if not claims[item.pk] and lies_on_the_line(item.values):
                spots = frozenset(noticed[item.pk])
                if not spots or spots == everywhere:
                    spots = frozenset(places_of(item.values, item.post_id, self._atlas))
                yield Holding(
                    REMARK, spots, item.opened_at, end, self._catalog.item_label(item.kind)
                )


def _telling(claims: Sequence[Claim]) -> list[Claim]:
    """Once a train runs on some track, that it was also granted or announced there adds nothing."""
    run_over = {spot for claim in claims if claim.kind not in PROMISES for spot in claim.spots}
    return [one for one in claims if one.kind not in PROMISES or not {*one.spots} <= run_over]


class _Replay(Journeys):
    """The live state keeps only present claims. This notes those after each entry."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self.held: list[list[Claim]] = []

    def note(self, number: str, record: Record, at: datetime) -> None:
        super().note(number, record, at)
        self.held.append(list(self.entries[-1].run.held))
