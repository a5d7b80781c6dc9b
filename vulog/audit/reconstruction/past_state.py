"""The state of a line at a past minute, replayed from the records and never from the live state."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import Q

from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.models import Train
from vulog.logbook.state.trains import advance, numbers_in
from vulog.logbook.state.view import EXPECTED_SHOWN_FOR


@dataclass
class PastState:
    """Each value holds the version of the entry that made it so."""

    line: str
    minute: datetime
    shifts: dict[str, Record] = field(default_factory=dict)
    # By the item's reference and kind.
    items: dict[tuple[str, str], Record] = field(default_factory=dict)
    # By the issuing entry's reference and the asset, with the holder.
    custody: dict[tuple[str, str], tuple[str, Record]] = field(default_factory=dict)
    _trains: dict[str, Train] = field(default_factory=dict)

    @property
    def trains(self) -> list[Train]:
        """Those on the line, and those that had been spoken of lately."""
        since = self.minute - EXPECTED_SHOWN_FOR
        shown = (t for t in self._trains.values() if t.is_on_line or t.changed_at >= since)
        return sorted(shown, key=lambda train: train.number)

    def apply(self, record: Record) -> None:
        if record.occurred_at > self.minute:
            return
        effects, ref = record.content.get("effects", {}), record.origin_ref
        self.shifts.pop(effects.get("ends_shift"), None)
        if effects.get("takes_post"):
            self.shifts[ref] = record
        for item in effects.get("closes", ()):
            self.items.pop((item["ref"], item["kind"]), None)
        for item in effects.get("opens", ()):
            self.items[ref, item["kind"]] = record
        for one in effects.get("returns", ()):
            self.custody.pop((one["ref"], one["asset"]), None)
        for one in effects.get("issues", ()):
            self.custody[ref, one["asset"]] = (one["holder"], record)
        for number in numbers_in(record):
            if number not in self._trains:
                self._trains[number] = Train(
                    line_id=self.line, number=number, changed_at=record.occurred_at
                )
            advance(self._trains[number], record)


def states_at(line: str, posts: Iterable[str], moment: datetime) -> tuple[PastState, PastState]:
    """At the end of that minute, by these posts' books: as it was known then, and as corrected."""
    minute = clock.minute_of(moment)
    end = minute + timedelta(minutes=1)
    known, corrected = PastState(line, minute), PastState(line, minute)
    entries = Record.objects.filter(post__in=list(posts)).defer("folded", "assets")
    amendments = entries.filter(origin__isnull=False)
    later_versions = defaultdict(list)
    for amendment in amendments.order_by("pk"):
        later_versions[amendment.origin_id].append(amendment)
    with_effects = Q(occurred_at__lt=end, canonical__contains='"effects":{"')
    firsts = entries.filter(with_effects | Q(pk__in=amendments.values("origin")), origin=None)
    for first in firsts.order_by("pk").iterator():
        versions = [first, *later_versions.get(first.pk, ())]
        corrected.apply(versions[-1])
        if written := [version for version in versions if version.recorded_at < end]:
            known.apply(written[-1])
    return known, corrected
