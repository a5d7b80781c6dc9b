"""What a guard is given, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django_stubs_ext import StrOrPromise

from vulog.ledger.models import Record
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import LineState
from vulog.network.atlas import Atlas
from vulog.network.models import Person, Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty
from vulog.rulebook.words import localized


@dataclass(frozen=True)
class Case:
    """An entry about to be written, and the line as it stands without it."""

    post: Post
    person: Person
    duty: Duty
    occurred_at: datetime
    values: Mapping[str, Any]
    terms: Mapping[str, Any]
    item: str
    catalog: Catalog
    state: LineState

    @property
    def atlas(self) -> Atlas:
        return self.catalog.atlas

    @property
    def train(self) -> Run | None:
        """What the books know of the train that the entry names."""
        return self.state.train(self.values["train"]) if "train" in self.values else None

    @property
    def stated(self) -> Mapping[str, Any]:
        """Its values for matching other entries: a renumbered train has all of its numbers."""
        run = self.train
        return {**self.values, "train": run.numbers} if run and not run.is_over else self.values


@dataclass(frozen=True)
class Objection:
    """`message` is a lazy translation or a rulebook's words, with %(name)s for the `details`.

    It is put into words twice: in the user's language, and in Hungarian for the record.
    """

    message: StrOrPromise | Mapping[str, str]
    details: Mapping[str, object] = field(default_factory=dict)
    conflict: Record | None = None

    def __str__(self) -> str:
        text = localized(self.message) if isinstance(self.message, Mapping) else str(self.message)
        return text % self.details if self.details else text
