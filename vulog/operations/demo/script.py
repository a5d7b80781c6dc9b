"""Puts the files of fixtures/demo together into one rehearsal, and stores its timetable."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta

from django.conf import settings

from vulog import clock
from vulog.operations.demo.traffic import Timed, Traffic
from vulog.rehearsal.script import Script, Step, read_script
from vulog.rulebook.yaml_files import YamlFile
from vulog.timetable.selectors import planned_trains
from vulog.timetable.trips import Trip
from vulog.timetable.versions.importing import accept, propose

FOLDER = settings.BUNDLED_DIR / "fixtures/demo"
# A train is asked for before it starts.
AHEAD = timedelta(minutes=30)
DAY = 24 * 3600


def demo_script(now: datetime) -> Script:
    week, shift = read_script(FOLDER / "week.yaml"), read_script(FOLDER / "shift.yaml")
    traffic, moved_by = YamlFile(FOLDER / "traffic.yaml").read(Traffic), now - shift.until
    history, today = (
        [(moment + moved_by, step) for moment, step in zip(one.times, one.steps, strict=True)]
        for one in (week, shift)
    )
    midnight = datetime.combine(clock.local(now).date(), time.min, clock.LOCAL)
    since = min(today[0][0], midnight)
    _store_timetable(traffic, since, _seconds(now) - _seconds(shift.until))
    trains = planned_trains(traffic.line, since, now + AHEAD)
    running = list(traffic.steps(trains, _staffed_since([*history, *today]), now))
    steps, times = _merged([history, today, running])
    return replace(shift, steps=steps, times=times, until=now)


def _seconds(moment: datetime) -> int:
    shown = clock.local(moment)
    return shown.hour * 3600 + shown.minute * 60


def _store_timetable(traffic: Traffic, since: datetime, seconds: int) -> None:
    """The trains of the other lines are the shift's own, so their plan moves with it."""
    path = FOLDER / "timetable.csv"
    proposal = propose(path, name=path.name)
    trips = {
        line: its if line == traffic.line else tuple(_moved(trip, seconds) for trip in its)
        for line, its in proposal.edition.trips.items()
    }
    accept(replace(proposal, edition=replace(proposal.edition, trips=trips)), since=since)


def _moved(trip: Trip, seconds: int) -> Trip:
    start = trip.calls[0].departure or 0
    by = (start + seconds) % DAY - start

    def later(planned: int | None) -> int | None:
        return None if planned is None else planned + by

    calls = (replace(c, arrival=later(c.arrival), departure=later(c.departure)) for c in trip.calls)
    return replace(trip, calls=tuple(calls))


def _staffed_since(steps: Sequence[Timed]) -> dict[str, datetime]:
    return {step.post: moment for moment, step in steps if step.do == "shift-begin"}


def _merged(parts: Sequence[Sequence[Timed]]) -> tuple[list[Step], list[datetime]]:
    """In order of time. A step that names an earlier one of its part gets its new number."""
    order = sorted(
        (moment, part, number)
        for part, steps in enumerate(parts)
        for number, (moment, _step) in enumerate(steps, 1)
    )
    numbers: dict[int, dict[int, int]] = {part: {} for part in range(len(parts))}
    for new, (_moment, part, number) in enumerate(order, 1):
        numbers[part][number] = new
    steps = [_renumbered(parts[part][n - 1][1], numbers[part]) for _moment, part, n in order]
    return steps, [moment for moment, _part, _number in order]


def _renumbered(step: Step, numbers: Mapping[int, int]) -> Step:
    return step.model_copy(
        update={
            "step": step.step and numbers[step.step],
            "item": step.item and numbers[step.item],
            "tells": step.tells and [numbers[one] for one in step.tells],
        }
    )
