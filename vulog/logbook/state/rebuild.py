"""Makes the live state again from the records: on request, and when its shape has changed."""

import hashlib
import json

from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from vulog.ledger.models import Record
from vulog.logbook.models import Claim, Custody, OpenItem, Run, RunEntry, Shift, StateEdition
from vulog.logbook.signals import state_cleared
from vulog.logbook.state.apply import apply_record
from vulog.network.locking import line_locked
from vulog.network.models import Line
from vulog.rulebook.catalog import Catalog, catalog_at, catalog_of

# Raise it with any change that leaves stored live state incomplete. An upgrade then rebuilds it.
EDITION = "3"
BATCH = 2000


def rebuild_state(line: str) -> None:
    """Throws the line's live state away and makes it again from the records."""
    with line_locked(line) as revision:
        catalog = catalog_at(line, revision)
        state_cleared.send(Record, line=line)
        for model in (Claim, RunEntry, Run, Shift, OpenItem, Custody):
            model.objects.filter(line=line).delete()
        entries, last = Record.objects.filter(post__line=line).exclude(duty="").order_by("pk"), 0
        while batch := list(entries.filter(pk__gt=last)[:BATCH]):
            for record in batch:
                apply_record(record, catalog)
            last = batch[-1].pk
        StateEdition.objects.update_or_create(line_id=line, defaults={"edition": _edition(catalog)})


def rebuild_outdated(**_signal: object) -> None:
    editions = dict(StateEdition.objects.values_list("line", "edition"))
    for line in Line.objects.order_by("slug"):
        if editions.get(line.slug) != _edition(catalog_of(line)):
            rebuild_state(line.slug)


def rebuild_after_migrating(**_signal: object) -> None:
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        rebuild_outdated()


def _edition(catalog: Catalog) -> str:
    """Covers all that the state depends on besides the records."""
    atlas = catalog.atlas
    unworded = {"__all__": {"label"}}
    shape = [
        catalog.movement.model_dump(
            exclude={"conflicts": True, "claims": unworded, "holds": unworded, "notices": unworded}
        ),
        sorted(atlas.tracks.everywhere()),
        [(p.slug, p.terminal, p.start, p.end) for p in atlas.places.values()],
        [(s.slug, s.places) for s in atlas.sections.values()],
    ]
    # Sorted, as each engine gives a stored object's keys in an order of its own.
    text = json.dumps(shape, sort_keys=True)
    return f"{EDITION}:{hashlib.sha256(text.encode()).hexdigest()[:16]}"
