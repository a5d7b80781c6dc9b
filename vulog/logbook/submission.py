"""What a caller hands to the logbook, and what it gets back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypedDict

from vulog.ledger.models import Record
from vulog.network.models import Person, Post


@dataclass(frozen=True)
class Transcription:
    """The entry was first written on paper; its author only typed it in."""

    written_by: str
    sheet: str = ""


@dataclass(frozen=True)
class Misnumbering:
    """The correction is one of several that put a train's number right."""

    wrong: str
    right: str
    # The first versions of the partners' entries of those messages. They tell of the same train.
    twins: frozenset[int]
    # Every entry of the run in this book is corrected, so what the guards said of the run holds.
    whole_run: bool


class Options(TypedDict, total=False):
    """The optional parts of a `Submission`, as keyword arguments."""

    occurred_at: str | datetime | None
    partners: Sequence[str]
    item: str
    answers: int | None
    override: str
    shown: Sequence[str] | None
    transcription: Transcription | None
    annex: Mapping[str, Any]
    examples: bool
    tells: Sequence[str] | None


@dataclass(frozen=True, kw_only=True)
class Submission:
    author: Person
    post: Post
    duty: str
    values: Mapping[str, Any]
    # The event's time, typed or exact. Blank is now, or for `answers` the partner's time.
    occurred_at: str | datetime | None = None
    # The posts that must log it too, where the duty leaves a choice.
    partners: Sequence[str] = ()
    # The reference of the open item that it closes or concerns, where several could be meant.
    item: str = ""
    # The inbox item that it confirms. Values that are left out repeat the partner's.
    answers: int | None = None
    # The reason for giving a permission that a guard stops.
    override: str = ""
    # The objections that the author had on the screen; any other holds the entry back.
    # None is for a caller that shows none beforehand.
    shown: Sequence[str] | None = None
    transcription: Transcription | None = None
    # Further facts for the record from a higher layer: an order's number, a file's hash.
    annex: Mapping[str, Any] = field(default_factory=dict)
    # For an order: the notices that the crew was told, each as "kind:reference" of its item.
    # None leaves it to the duty: all of them, or the only one that there is to tell.
    tells: Sequence[str] | None = None
    # Rehearsals only: a blank field takes the duty's example.
    examples: bool = False
    # Handovers only: who takes the post.
    incoming: Person | None = None
    misnumbering: Misnumbering | None = None


@dataclass(frozen=True)
class Written:
    record: Record
    # False when this was a retry, and `record` is what the first attempt wrote.
    new: bool = True

    @property
    def warnings(self) -> list[dict[str, str]]:
        """Each has `guard`, `section`, `message` and `conflict`, as do `breaches`."""
        return [one.as_stored() for one in self.record.entry.warnings]

    @property
    def breaches(self) -> list[dict[str, str]]:
        return [one.as_stored() for one in self.record.entry.breaches]
