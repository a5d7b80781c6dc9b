"""Seeded days on each line. `VULOG_SEEDS=40` plays forty a line instead of one."""

import os

import pytest

from tests.simulation.dispatchers import Dispatchers, Unnoticed
from tests.simulation.railways.bridge import Bridge
from tests.simulation.railways.line_84 import Line84
from tests.simulation.railways.line_126 import Line126
from tests.simulation.railways.main_line import MainLine
from tests.simulation.railways.railway import Tick
from tests.simulation.savepoints import rolled_back
from tests.support.state import assert_rebuilt_equals_live
from vulog import clock
from vulog.logbook.models import OpenItem, Run
from vulog.rulebook.catalog import catalog_of

SEEDS = range(int(os.environ.get("VULOG_SEEDS", "1")))
TWO_DAYS_ON = 3 * 24 * 60

# The conflict rows without which these moves must pass.
KEPT_BY = {
    "13.7 train ahead not reported in": "train-ahead-reported",
    "hot-box 5.3 sent on after an alarm": "alarm-released",
    "8.1 one train in motion": "one-train-in-motion",
    "8.1 a train on the running line": "running-line-clear",
    "7.1 one train on the branch": "one-train-on-branch",
    "8.5 last train not reported in": "previous-train-reported",
}

on_each_line = pytest.mark.parametrize(
    "railway", [MainLine, Line84, Line126, Bridge], ids=lambda railway: railway.line
)


@pytest.mark.parametrize("seed", SEEDS)
@on_each_line
def test_a_day_objects_to_forbidden_moves_alone_and_ends_with_an_empty_line(db, railway, seed):
    day, dispatchers = railway(seed).day(), Dispatchers(railway, seed)
    dispatchers.begin()
    for tick in day:
        dispatchers.work(tick)
        if tick is day[len(day) // 2]:
            with dispatchers.at(dispatchers.minute), rolled_back():
                assert_rebuilt_equals_live(railway.line)
    dispatchers.end()
    # No entry says that a train has left Tiszatenyő for Szajol, so its run has to lapse.
    with dispatchers.at(dispatchers.minute + 31):
        assert [run for run in Run.objects.filter(until__gt=clock.now()) if run.is_on_line] == []
        assert not OpenItem.objects.filter(closed_at=None, claims__isnull=False)
        assert not OpenItem.objects.filter(closed_at=None, holds__isnull=False)
    with dispatchers.at(TWO_DAYS_ON):
        assert_rebuilt_equals_live(railway.line)


@on_each_line
def test_each_ban_is_kept_by_itself_and_a_missing_conflict_row_is_caught(db, railway):
    ways = shortest_ways_to_each_ban(railway)
    assert ways.keys() & KEPT_BY.keys()
    for ban, (ticks, minute, move) in ways.items():
        with rolled_back():
            dispatchers = Dispatchers(railway, seed=0)
            dispatchers.begin()
            for tick in ticks:
                dispatchers.work(Tick(tick.minute, [], tick.lawful))
            with dispatchers.at(minute), pytest.MonkeyPatch.context() as patch:
                dispatchers.attempt(move)
                dispatchers.attempt(move, override="üzemi érdek")
                if ban in KEPT_BY:
                    take_out_row(patch, railway.line, KEPT_BY[ban])
                    with pytest.raises(Unnoticed):
                        dispatchers.attempt(move)


def shortest_ways_to_each_ban(railway):
    """For each rule, the start of a day after which a move breaks that rule and no other."""
    ways, bans = [], set()
    for day in (railway(seed).day() for seed in range(40)):
        entries = 0
        for index, tick in enumerate(day):
            for move in tick.forbidden:
                bans.update(move.bans)
                if len(move.bans) == 1:
                    ways.append((entries, move.bans[0], (day[:index], tick.minute, move)))
            entries += sum(len(one.posts) for move in tick.lawful for one in move.messages)
    shortest = {ban: way for _entries, ban, way in sorted(ways, key=lambda way: -way[0])}
    assert shortest.keys() == bans
    return shortest


def take_out_row(patch, line, name):
    catalog = catalog_of(line)
    rows = [row for row in catalog.movement.conflicts if row.name != name]
    patch.setattr(catalog, "movement", catalog.movement.model_copy(update={"conflicts": rows}))
