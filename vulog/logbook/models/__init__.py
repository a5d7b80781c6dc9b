"""The live state. `state.rebuild` can make every row of it again from the records."""

from vulog.logbook.models.claims import Claim, Hold, Notice
from vulog.logbook.models.runs import Run, RunEntry
from vulog.logbook.models.spans import Custody, OpenItem, Shift, Span, StateEdition

__all__ = [
    "Claim",
    "Custody",
    "Hold",
    "Notice",
    "OpenItem",
    "Run",
    "RunEntry",
    "Shift",
    "Span",
    "StateEdition",
]
