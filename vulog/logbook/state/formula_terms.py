"""What a formula knows of a stored entry. docs/movement.md lists `known` and `line`."""

from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.sentences import terms_of_record
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState


def terms_in(state: LineState, record: Record) -> dict[str, Any]:
    """All that a duty's formulas know of a stored entry."""
    known = {"known": KnownTrain(state, record.values.get("train")), "line": KnownLine(state)}
    return known | terms_of_record(record, state.catalog.atlas, near=state.moment)
