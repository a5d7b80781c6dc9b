"""An entry that has been read and thought through, but not written."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from vulog import clock
from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.logbook.pairing.partners import Partnering
from vulog.logbook.state.line_state import LineState
from vulog.logbook.submission import Submission
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty


@dataclass
class Draft:
    submission: Submission
    duty: Duty
    catalog: Catalog
    state: LineState
    replaces: Record | None
    occurred_at: datetime
    values: dict[str, Any] = field(default_factory=dict)
    terms: dict[str, Any] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    partnering: Partnering = field(default_factory=Partnering)
    # The open item that the entry closes or concerns, and those that it could mean.
    item: str = ""
    item_choices: list[OpenItem] = field(default_factory=list)
    # The partner's entry that this one only repeats.
    leader: Record | None = None

    @property
    def role(self) -> str:
        """Only an `own` entry is guarded, changes the state and calls for follow-ups."""
        if self.leader:
            return "counter"
        entitled = not self.duty.authority or self.submission.post.is_among(self.duty.authority)
        from_paper = self.submission.transcription and self.duty.does.shift
        return "own" if entitled and not from_paper else "report"

    @property
    def backdated(self) -> bool:
        if self.replaces and self.replaces.occurred_at == self.occurred_at:
            return bool(self.replaces.content["backdated"])
        written = self.replaces.recorded_at if self.replaces else clock.now()
        return bool(self.submission.occurred_at) and self.occurred_at < clock.minute_of(written)

    @property
    def example(self) -> dict[str, Any]:
        """What a rehearsal's blank fields take."""
        if not self.submission.examples:
            return {}
        return dict(self.duty.example | self.duty.example_at.get(self.submission.post.slug, {}))
