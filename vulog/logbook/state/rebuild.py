"""Makes the live state again from the records: on request, and when its shape has changed."""

from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from vulog.ledger.models import Record
from vulog.logbook.models import Custody, OpenItem, Shift, StateEdition, Train, TrainEntry
from vulog.logbook.signals import state_cleared
from vulog.logbook.state.apply import apply_record
from vulog.network.locking import line_locked
from vulog.network.models import Line

# Raise it with any change that leaves stored live state incomplete. An upgrade then rebuilds it.
EDITION = "2"
BATCH = 2000


def rebuild_state(line: str) -> None:
    """Throws the line's live state away and makes it again from the records."""
    with line_locked(line):
        state_cleared.send(Record, line=line)
        for model in (Shift, OpenItem, Custody, Train, TrainEntry):
            model.objects.filter(line=line).delete()
        entries, last = Record.objects.filter(post__line=line).exclude(duty="").order_by("pk"), 0
        while batch := list(entries.filter(pk__gt=last)[:BATCH]):
            for record in batch:
                apply_record(line, record)
            last = batch[-1].pk
        StateEdition.objects.update_or_create(line_id=line, defaults={"edition": EDITION})


def rebuild_outdated(**_signal: object) -> None:
    editions = dict(StateEdition.objects.values_list("line", "edition"))
    for line in Line.objects.order_by("slug").values_list("slug", flat=True):
        if editions.get(line) != EDITION:
            rebuild_state(line)


def rebuild_after_migrating(**_signal: object) -> None:
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        rebuild_outdated()
