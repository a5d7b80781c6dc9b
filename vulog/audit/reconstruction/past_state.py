"""The state of a line at a past minute, replayed from the records and never from the live state."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q
from pydantic_core import from_json

from vulog import clock
from vulog.ledger.entry import Body, TrainEvent, entry_in
from vulog.ledger.models import Record
from vulog.logbook.models import Run, RunEntry
from vulog.logbook.movement.journeys import Journeys
from vulog.logbook.state.line_state import EXPECTED_SHOWN_FOR
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Duty

# What lies longer before a train's last movement belongs to an earlier run of its number.
ONE_RUN = timedelta(hours=12)


@dataclass(frozen=True)
class PastState:
    """Each record is the version of the entry that made it so."""

    shifts: list[Record]
    # With the item's kind.
    items: list[tuple[str, Record]]
    # With the asset and its holder.
    custody: list[tuple[str, str, Record]]
    # Those on the line or lately spoken of, with the last entry that names each.
    trains: list[tuple[Run, Record]]


def states_at(line: str, posts: Iterable[str], moment: datetime) -> tuple[PastState, PastState]:
    """At the end of that minute, by these posts' books: as it was known then, and as corrected."""
    minute = clock.minute_of(moment)
    end = minute + timedelta(minutes=1)
    known, corrected = _Replay(line, minute), _Replay(line, minute)
    entries = Record.objects.filter(post__in=list(posts)).exclude(duty="").order_by("pk")
    amendments, later_versions = entries.filter(origin__isnull=False), defaultdict(list)
    for origin, pk, text in amendments.values_list("origin", "pk", "canonical"):
        later_versions[origin].append((pk, from_json(text)))
    telling = Q(duty__in=_duties_with_effects()) | Q(occurred_at__gte=end - ONE_RUN)
    wanted = (Q(occurred_at__lt=end) & telling) | Q(pk__in=amendments.values("origin"))
    for pk, text in entries.filter(wanted, origin=None).values_list("pk", "canonical").iterator():
        versions = [(pk, from_json(text)), *later_versions.get(pk, ())]
        corrected.apply(*versions[-1])
        if written := [v for v in versions if v[1]["recorded_at"][:16] <= known.until]:
            known.apply(*written[-1])
    return known.state(), corrected.state()


def _duties_with_effects() -> set[str]:
    """In any version of any rulebook."""
    return {
        slug for slug, does in Duty.objects.values_list("slug", "effects") if any(does.values())
    }


class _Replay:
    """Keeps only records' keys: years of entries pass through, and few matter at the end."""

    def __init__(self, line: str, minute: datetime) -> None:
        self.line, self.minute, self.until = line, minute, _minute(minute)
        self.shifts: dict[str, int] = {}
        self.items: dict[tuple[str, str], int] = {}
        self.custody: dict[tuple[str, str], tuple[str, int]] = {}
        self.events: dict[str, list[tuple[str, int]]] = defaultdict(list)
        # With the minute of the last movement.
        self.on_line: dict[str, str] = {}
        self.last_named: dict[str, tuple[str, int]] = {}

    def apply(self, pk: int, body: Body) -> None:
        when = body["occurred_at"][:16]
        if when > self.until or body["kind"] == Record.VOID:
            return
        effects = entry_in(body).effects
        ref = f"{body['book']}/{body['origin'] or body['number']}"
        self.shifts.pop(effects.ends_shift, None)
        if effects.takes_post:
            self.shifts[ref] = pk
        for closed in effects.closes:
            self.items.pop((closed.ref, closed.kind), None)
        for item in effects.opens:
            self.items[ref, item.kind] = pk
        for back in effects.returns:
            self.custody.pop((back.ref, back.asset), None)
        for one in effects.issues:
            self.custody[ref, one.asset] = (one.holder, pk)
        for event in effects.train:
            self._note(event, when, pk)
        for number in body["trains"]:
            if when >= self.last_named.get(number, ("", 0))[0]:
                self.last_named[number] = (when, pk)

    def state(self) -> PastState:
        trains = [
            (train, pk)
            for number, (when, pk) in sorted(self.last_named.items())
            if (train := self._train(number, when))
        ]
        paired = (pk for _with, pk in (*self.custody.values(), *trains))
        records = Record.objects.in_bulk([*self.shifts.values(), *self.items.values(), *paired])
        return PastState(
            shifts=[records[pk] for pk in self.shifts.values()],
            items=[(kind, records[pk]) for (_ref, kind), pk in self.items.items()],
            custody=[(key[1], who, records[pk]) for key, (who, pk) in self.custody.items()],
            trains=[(train, records[pk]) for train, pk in trains],
        )

    def _note(self, event: TrainEvent, when: str, pk: int) -> None:
        """`on_line` may hold too many, never too few: `follow` has the last word."""
        number, formerly = event.number, event.formerly
        for left in filter(None, [formerly, number if event.leaves_line else ""]):
            if not event.backdated:
                self.on_line.pop(left, None)
        if event.event in ("depart", "arrive") and not event.leaves_line:
            self.on_line[number] = max(when, self.on_line.get(number, ""))
        for moved in filter(None, [number, formerly]):
            self.events[moved].append((when, pk))

    def _train(self, number: str, last_named: str) -> Run | None:
        lately = last_named >= _minute(self.minute - EXPECTED_SHOWN_FOR)
        if not lately and number not in self.on_line:
            return None
        moved_at = datetime.fromisoformat(f"{self.on_line.get(number, self.until)}Z")
        since = _minute(moved_at - ONE_RUN)
        records = Record.objects.in_bulk([pk for when, pk in self.events[number] if when >= since])
        entries = [RunEntry(number=number, record=r, at=r.occurred_at) for r in records.values()]
        train = Journeys(catalog_of(self.line)).follow(entries).latest.get(number) or Run(
            number=number
        )
        return train if lately or train.is_on_line else None


def _minute(moment: datetime) -> str:
    """Stamps cut to the minute sort as the minutes do."""
    return clock.stamp(moment)[:16]
