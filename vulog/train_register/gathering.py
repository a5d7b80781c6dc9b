"""Reads a post's train register for a span of time, in the same few queries however long it is."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.db.models import Q

from vulog import clock
from vulog.database.plain_sql import among
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.models import Run, RunEntry
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.timetable.planned import PlannedTrain
from vulog.timetable.selectors import planned_trains
from vulog.train_register.layouts import Layout, layout_of
from vulog.train_register.rows import Noted, Row
from vulog.watch.selectors import standings_of

# An entry that moves no train, such as a return of keys, is its run's if it is this near to it.
NEAR = timedelta(hours=3)
# A number comes round every day, so a run is the planned train that is nearer than this.
SAME_DAYS_TRAIN = timedelta(hours=12)


@dataclass(frozen=True)
class TrainRegister:
    layout: Layout
    trains: list[Row]
    # The entries that belong to no train's row.
    messages: list[Noted]


def register_of_day(post: Post, day: date) -> TrainRegister:
    """A train that runs across midnight is in both days, whole."""
    return register_between(post, *clock.span_of_days(day, day), LineState(post.line_id))


def register_between(
    post: Post,
    start: datetime,
    end: datetime,
    state: LineState,
    *,
    cut_at_end: bool = False,
    also: Iterable[str] = (),
) -> TrainRegister:
    """`also` names trains to list even if the post has neither logged nor planned them."""
    layout, wanted = layout_of(post, state.catalog), set(also)
    rows = {run.pk: Row(layout, run.number, run) for run in _runs(start, end, state)}
    runs = [row.run for row in rows.values() if row.run]
    since = min([start, *(run.began_at for run in runs)]) - NEAR
    until = end if cut_at_end else max([end, *(run.changed_at for run in runs)]) + NEAR
    loose = _deal_linked(rows, _own_entries(layout, since, until), layout, until)
    trains = _rejoined(rows.values())
    trains += _plan(trains, start, end, layout)
    messages = _deal_by_number(trains, loose, layout)

    def belongs(row: Row) -> bool:
        times = [one.at for one in row.entries if one.is_own]
        times += [one.at for entries in row.filled.values() for one in entries]
        lasts = row.run is not None and not row.run.is_over and bool(row.entries)
        # A train that is out for days is in the register of each.
        is_out = row.run is not None and row.run.is_on_line and any(at < end for at in times)
        if lasts and (is_out or row.number in wanted):
            return True
        return any(start <= at < end for at in (*times, *([row.call.time] if row.call else [])))

    for row in trains:
        row.entries.sort(key=lambda one: one.record.position)
    return TrainRegister(
        layout,
        sorted(filter(belongs, trains), key=lambda row: (row.at, row.number)),
        [one for one in messages if start <= one.at < end],
    )


def _runs(start: datetime, end: datetime, state: LineState) -> list[Run]:
    lasting, now = {run.pk: run for run in state.runs}, clock.now()
    lately = Q(changed_at__gte=start - NEAR) | Q(state=Run.State.STANDING)
    found = Run.objects.filter(lately, line=state.line, until__gte=start - NEAR)
    runs = {run.pk: run for run in found.filter(began_at__lt=end + NEAR)}
    for run in runs.values():
        run.has_lapsed = not run.is_over and run.until < now
    # A block failure or a hold keeps a run from lapsing.
    return list((runs | {pk: run for pk, run in lasting.items() if run.began_at < end}).values())


def _own_entries(layout: Layout, since: datetime, until: datetime) -> list[Noted]:
    book = Book.id_of(layout.post, BookKind.TRAFFIC)
    written = Record.objects.filter(book=book, occurred_at__gte=since, occurred_at__lt=until)
    records = [one for one in written if one.kind in (Record.ENTRY, Record.CORRECTION)]
    amendments = Record.objects.filter(amends__in=among([record.pk for record in records]))
    struck_by = {record.amends_id: record for record in amendments}
    standings: dict[int, dict[str, str]] = defaultdict(dict)
    for (source, partner), standing in standings_of(records).items():
        standings[source][partner] = standing
    records.sort(key=lambda record: (record.position, record.pk))
    return [Noted(r, layout, struck_by.get(r.pk), standings[r.origin_key]) for r in records]


def _deal_linked(
    rows: dict[int, Row], own: Sequence[Noted], layout: Layout, until: datetime
) -> list[Noted]:
    """Gives each run the entries that made it, and returns the post's other entries."""
    of_runs = RunEntry.objects.filter(run__in=among(list(rows)), at__lt=until)
    links = set(of_runs.values_list("run", "record"))
    noted, linked = {one.record.pk: one for one in own}, {record for _run, record in links}
    others = Record.objects.filter(pk__in=among(sorted(linked - noted.keys())))
    noted |= {record.pk: Noted(record, layout) for record in others}
    for run, record in links:
        # A departure under a new number ends the run that stood there, but is not its entry.
        row, entry = rows[run], noted[record]
        is_named = entry.record.train in row.numbers
        if is_named or not any(event.event == "depart" for event in entry.events):
            row.entries.append(entry)
    return [one for one in own if one.record.pk not in linked]


def _rejoined(rows: Iterable[Row]) -> list[Row]:
    """A late train's run may lapse before it comes. A new message then begins another."""
    kept: list[Row] = []
    latest: dict[str, tuple[Run, Row]] = {}
    for run, row in sorted(((r.run, r) for r in rows if r.run), key=lambda pair: pair[0].began_at):
        before, its_row = latest.get(row.number, (None, row))
        if (
            before
            and before.has_lapsed
            and not before.moved_at
            and run.began_at - before.until < NEAR
        ):
            its_row.run, its_row.entries = run, [*its_row.entries, *row.entries]
        else:
            kept.append(its_row := row)
        latest[row.number] = run, its_row
    return kept


def _plan(rows: Sequence[Row], start: datetime, end: datetime, layout: Layout) -> list[Row]:
    """Gives runs their planned trains, and returns a row for each planned train that has no run."""
    if not layout.place:
        return []
    line, span = layout.post.line_id, (start - SAME_DAYS_TRAIN, end + SAME_DAYS_TRAIN)
    plans: dict[str, list[PlannedTrain]] = defaultdict(list)
    for plan in planned_trains(line, *span, place=layout.place):
        plans[plan.number].append(plan)
    # By number and start. Of two runs, the one that moved has it, or else the later.
    taken: dict[tuple[str, datetime], tuple[Row, PlannedTrain]] = {}
    runs = [(row.run, row) for row in rows if row.run]
    for run, row in sorted(runs, key=lambda pair: (bool(pair[0].moved_at), pair[0].began_at)):
        seen = run.moved_at or run.changed_at
        its = [(abs(p.starts - seen), p) for number in run.numbers for p in plans.get(number, ())]
        distance, nearest = min(its, key=lambda pair: pair[0], default=(SAME_DAYS_TRAIN, None))
        if nearest and distance < SAME_DAYS_TRAIN:
            taken[nearest.number, nearest.starts] = row, nearest
    for row, plan in taken.values():
        row.plan = plan
    waiting = (p for of in plans.values() for p in of if (p.number, p.starts) not in taken)
    return [Row(layout, plan.number, plan=plan) for plan in waiting if _is_near(plan, start, end)]


def _is_near(plan: PlannedTrain, start: datetime, end: datetime) -> bool:
    return start - NEAR <= plan.ends and plan.starts <= end + NEAR


def _deal_by_number(rows: list[Row], entries: Sequence[Noted], layout: Layout) -> list[Noted]:
    """Gives each entry to the nearest row of its train, or a new one. Returns what is left."""
    by_number: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        for number in row.numbers:
            by_number[number].append(row)
    messages = []
    for entry in entries:
        number = entry.record.train
        near = [(_distance(row, entry.at), n) for n, row in enumerate(by_number[number])]
        if near and min(near)[0] <= NEAR:
            by_number[number][min(near)[1]].entries.append(entry)
        elif number and any(map(entry.fills, layout.columns)):
            rows.append(Row(layout, number, entries=[entry]))
            by_number[number].append(rows[-1])
        else:
            messages.append(entry)
    return messages


def _distance(row: Row, moment: datetime) -> timedelta:
    first, last = (row.run.began_at, row.run.changed_at) if row.run else (row.at, row.at)
    if row.run and row.run.is_on_line:
        last = max(last, moment)
    return max(first - moment, moment - last, timedelta(0))
