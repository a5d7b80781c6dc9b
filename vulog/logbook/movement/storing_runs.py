"""Keeps the stored runs in step with the records. It reads only the runs that an entry touches."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db.models import QuerySet

from vulog import clock
from vulog.database.plain_sql import fetch, insert, one_of, update
from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.models import Run, RunEntry
from vulog.logbook.movement.events import events_of
from vulog.logbook.movement.journeys import Journeys, about, goes_on, numbers_in
from vulog.rulebook.catalog import Catalog

# A change seldom reaches later runs of its number than these. If it does, all are retraced.
USUAL_REACH = timedelta(hours=20)


def latest_run(line: str, number: str) -> Run | None:
    return next(iter(_latest(line, number)), None)


@prepared
def _latest(line: str, number: str) -> QuerySet[Run]:
    return Run.objects.filter(line=line, number=number).order_by("-changed_at", "-until", "-pk")[:1]


def apply_to_runs(record: Record, catalog: Catalog) -> None:
    line, numbers = catalog.atlas.line.slug, numbers_in(events_of(record, catalog))
    old = record.amends
    if old is None and record.occurred_at >= clock.minute_of(record.recorded_at):
        _follow_on(record, numbers, catalog)
        return
    struck = list(RunEntry.objects.filter(record=old)) if old else []
    keeps_its_place = old and struck and old.occurred_at == record.occurred_at
    at = struck[0].at if keeps_its_place else record.occurred_at
    added = [RunEntry(line_id=line, number=number, record=record, at=at) for number in numbers]
    if added or struck:
        _retrace(added, struck, catalog)


def _follow_on(record: Record, numbers: list[str], catalog: Catalog) -> None:
    """What is logged as it happens comes last, even if the server's clock has stepped back."""
    latest = [run for n in numbers if (run := latest_run(catalog.atlas.line.slug, n))]
    at = max([record.occurred_at, *(run.changed_at for run in latest)])
    before = {run.pk: run.held for run in latest if not run.is_over}
    journeys = Journeys(catalog, latest)
    for number in numbers:
        journeys.note(number, record, at)
    for run in journeys.runs:
        if gone := [claim.pk for claim in before.get(run.pk, ()) if claim not in run.held]:
            listed, keys = one_of(gone)
            fetch(f"DELETE FROM logbook_claim WHERE id {listed} RETURNING id", keys)
    _save(journeys)


def _retrace(added: list[RunEntry], struck: list[RunEntry], catalog: Catalog) -> None:
    changed, left_out = [*added, *struck], {entry.pk for entry in struck}
    since, last = min(e.at for e in changed), max(e.at for e in changed)
    for horizon in (last + USUAL_REACH, None):
        stored = _entries_of_runs({entry.number for entry in changed}, since, horizon, catalog)
        kept = [entry for entry in stored if entry.pk not in left_out]
        journeys = Journeys(catalog).follow([*kept, *added])
        if horizon is None or not _reaches_further(journeys, stored, horizon):
            break
    Run.objects.filter(pk__in={entry.run_id for entry in stored}).delete()
    _save(journeys)


def _entries_of_runs(
    numbers: set[str], since: datetime, horizon: datetime | None, catalog: Catalog
) -> list[RunEntry]:
    """Those of the run that each number had at `since`, and of its later ones up to `horizon`."""
    entries, runs = RunEntry.objects.filter(line=catalog.atlas.line), set[int]()
    found: list[RunEntry] = []
    waiting, seen = dict.fromkeys(sorted(numbers), since), set[str]()
    while waiting:
        number, start = waiting.popitem()
        seen.add(number)
        own = entries.filter(number=number).values_list("run", flat=True)
        later = own.filter(at__gte=start, **({"at__lte": horizon} if horizon else {}))
        new = {*own.filter(at__lt=start).order_by("-at", "-pk")[:1], *later} - runs
        runs |= new
        more = list(RunEntry.objects.filter(run__in=new).select_related("record"))
        found += more
        waiting |= {entry.number: entry.at for entry in more[::-1] if entry.number not in seen}
    return found


def _reaches_further(journeys: Journeys, stored: Iterable[RunEntry], horizon: datetime) -> bool:
    """Whether a run that was left alone would now be a part of one that was retraced."""
    catalog, retraced = journeys.catalog, {entry.run_id for entry in stored}
    later = RunEntry.objects.filter(line=catalog.atlas.line, at__gt=horizon).exclude(
        run__in=retraced
    )
    for number, run in journeys.latest.items():
        if run.is_over:
            continue
        if following := later.filter(number=number).select_related("record").order_by("at").first():
            events = about(number, events_of(following.record, catalog))
            if goes_on(run, events, following.at, catalog):
                return True
    return False


def _save(journeys: Journeys) -> None:
    for run in journeys.runs:
        held = run.held
        if run.pk:
            update(run)
        else:
            insert(run)
        for claim in held:
            if claim.pk is None or claim.run_id != run.pk:
                claim.pk, claim.run = None, run
                insert(claim)
    for entry in journeys.entries:
        entry.run_id = entry.run.pk
        insert(entry)
