"""The state of a line at a past minute, replayed from the records."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from vulog import clock
from vulog.audit.reconstruction.telling_entries import versions_bearing_on
from vulog.ledger.models import Record
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import EXPECTED_SHOWN_FOR
from vulog.logbook.state.replayed import ReplayedLine
from vulog.rulebook.catalog import catalog_of


@dataclass(frozen=True)
class PastState:
    """Each record is the version of the entry that made it so."""

    line: ReplayedLine

    @property
    def shifts(self) -> list[Record]:
        ended = {record.entry.effects.ends_shift for record in self.line.entries}
        taken = (record for record in self.line.entries if record.entry.effects.takes_post)
        return [record for record in taken if record.origin_ref not in ended]

    @property
    def items(self) -> list[tuple[str, Record]]:
        """With the item's kind."""
        return [(item.kind, item.opened_by) for item in self.line.items()]

    @property
    def custody(self) -> list[tuple[str, str, Record]]:
        """With the asset and its holder."""
        entries = self.line.entries
        back = {(one.ref, one.asset) for record in entries for one in record.entry.effects.returns}
        return [
            (issue.asset, issue.holder, record)
            for record in entries
            for issue in record.entry.effects.issues
            if (record.origin_ref, issue.asset) not in back
        ]

    @property
    def trains(self) -> list[tuple[Run, Record]]:
        """Those that hold track or were lately spoken of, with the last entry that names each."""
        line, lately = self.line, self.line.moment - EXPECTED_SHOWN_FOR
        last = {number: record for record in line.entries for number in record.trains}
        holding = {run.number for run in line.runs if line.claims_of(run) or run.is_on_line}
        former = {number for run in line.runs for number in run.former_numbers}
        return [
            (line.train(number) or Run(number=number), record)
            for number, record in sorted(last.items())
            if number in holding or (record.occurred_at >= lately and number not in former)
        ]


def states_at(line: str, posts: Iterable[str], moment: datetime) -> tuple[PastState, PastState]:
    """At the end of that minute, by these posts' books: as it was known then, and as corrected."""
    minute, catalog = clock.minute_of(moment), catalog_of(line)
    end = minute + timedelta(minutes=1)
    versions: dict[int, list[Record]] = defaultdict(list)
    for record in versions_bearing_on(end, list(posts), catalog):
        versions[record.origin_key].append(record)

    def state(each: Iterable[list[Record]]) -> PastState:
        latest = (own[-1] for own in each if own)
        standing = [r for r in latest if r.occurred_at < end and r.kind != Record.VOID]
        return PastState(ReplayedLine(standing, minute, catalog))

    known_then = ([r for r in own if r.recorded_at < end] for own in versions.values())
    return state(known_then), state(versions.values())
