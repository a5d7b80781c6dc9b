"""Whether an entry is owed at all: not on paper, and not at a post that nobody staffs."""

from vulog.logbook.state.shifts import was_staffed
from vulog.rulebook.catalog import Catalog
from vulog.watch.models import Expectation


def standing_of(row: Expectation, catalog: Catalog) -> Expectation.Status:
    excused = catalog.atlas.posts[row.post_id].on_paper or not _staffed(row)
    return Expectation.Status.EXCUSED if excused else Expectation.Status.OWED


def _staffed(row: Expectation) -> bool:
    if not row.while_staffed:
        return True
    due_at = row.due_at if row.kind == Expectation.Kind.FOLLOW_UP else None
    return was_staffed(row.while_staffed, row.event_at, record_id=row.source_id, and_at=due_at)
