"""The content of an entry, a correction or a void, with types. docs/record-format.md specifies it.

This is the one module that knows its keys. A key that was never set is not stored, and one that
a later release adds is passed over.
"""

from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer

from vulog import clock

Body = Mapping[str, Any]
Moment = Annotated[datetime, PlainSerializer(clock.stamp)]
KINDS = ("entry", "correction", "void")


class Part(BaseModel):
    """Some of a record's content."""

    model_config = ConfigDict(frozen=True)

    @classmethod
    def stating(cls, **facts: Any) -> Self:
        """Leaves out what is blank, as records do."""
        return cls(**{name: fact for name, fact in facts.items() if fact})

    def changed(self, **facts: Any) -> Self:
        return self.model_copy(update=facts)

    def as_stored(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_unset=True)

    def __bool__(self) -> bool:
        return any(self.__dict__.values()) or bool(self.model_extra)


class Role(StrEnum):
    """Only an `OWN` entry is guarded, changes the state and calls for follow-ups."""

    OWN = "own"
    COUNTER = "counter"
    REPORT = "report"
    COPY = "copy"


class Opening(Part):
    kind: str
    until: Moment | None = None
    # What the item holds in place of, or besides, the entry's values.
    values: dict[str, Any] = Field(default_factory=dict)


class Closing(Part):
    kind: str
    ref: str


class Issue(Part):
    asset: str
    holder: str


class Return(Part):
    asset: str
    ref: str


class TrainEvent(Part):
    event: str
    number: str
    backdated: bool = False
    # The number that the train had until it left, or was renumbered.
    formerly: str | None = None
    place: str = ""
    to: str = ""
    rescue: bool = False
    secured: bool = False
    leaves_line: bool = False
    phone: str = ""
    departure: Moment | None = None
    # The places that it is to touch, in running order.
    way: tuple[str, ...] = ()
    wrong_track: bool = False
    # It is known to have left `place`.
    has_left: bool = False
    # It is about a run that would have lapsed, had the block not failed.
    continues: bool = False
    # The notices that its crew was told, each as "kind:reference@version".
    notices: tuple[str, ...] = ()
    # The entries that no longer hold, and call for nothing more.
    releases: tuple[str, ...] = ()


class Effects(Part):
    """What an entry did to the live state, spelled out so that no rulebook is needed to redo it."""

    opens: tuple[Opening, ...] = ()
    closes: tuple[Closing, ...] = ()
    train: tuple[TrainEvent, ...] = ()
    issues: tuple[Issue, ...] = ()
    returns: tuple[Return, ...] = ()
    takes_post: str = ""
    ends_shift: str = ""

    @property
    def train_numbers(self) -> list[str]:
        numbers = (n for event in self.train for n in (event.number, event.formerly) if n)
        return list(dict.fromkeys(numbers))


class Remark(Part):
    """What a guard objected, in Hungarian."""

    guard: str
    section: str
    message: str
    conflict: str


class PaperOrigin(Part):
    written_by: str
    sheet: str


class Signer(Part):
    username: str
    name: str


class File(Part):
    sha256: str
    name: str
    media_type: str


class Annex(Part):
    """Facts that a higher layer adds. A caller's own keys are kept as they are."""

    model_config = ConfigDict(extra="allow")

    # A handover's list of open matters, by group, and who signed it.
    open: dict[str, list[str]] = Field(default_factory=dict)
    signed_by: tuple[Signer, ...] = ()
    # The order whose delivery wrote the entry.
    order: str = ""
    # The receipt with which a crew countersigned it on the phone.
    cab_receipt: str = ""
    files: tuple[File, ...] = ()
    # "7/2026" is the seventh fault of that year in the post's fault book.
    fault_number: str = ""
    # The version of the steps that an alarm was raised with.
    alarm_steps: str = ""


class Entry(Part):
    rulebook: str = ""
    values: dict[str, Any] = Field(default_factory=dict)
    # A void has none.
    role: Role | None = None
    speaker: str = ""
    partners: tuple[str, ...] = ()
    answers: tuple[str, ...] = ()
    leader: str = ""
    copy_of: str = ""
    item: str = ""
    # The other numbers that its train has had on this run.
    known_as: tuple[str, ...] = ()
    effects: Effects = Effects()
    backdated: bool = False
    late: bool = False
    warnings: tuple[Remark, ...] = ()
    breaches: tuple[Remark, ...] = ()
    override: str = ""
    reason: str = ""
    # Who signed a correction or a void of what they had signed before.
    signed_again_by: tuple[str, ...] = ()
    transcription: PaperOrigin | None = None
    annex: Annex = Annex()


NO_ENTRY = Entry()
_IN_THE_MARGIN = frozenset(("reason", "late", "transcription", "breaches", "warnings", "annex"))


def entry_in(body: Body) -> Entry:
    """A record of another kind, such as a finding, has a blank one."""
    return Entry.model_validate(body["content"]) if body["kind"] in KINDS else NO_ENTRY


def margin_of(body: Body) -> Entry:
    """The entry if it has anything to note beside its sentence. An export reads millions."""
    return NO_ENTRY if _IN_THE_MARGIN.isdisjoint(body["content"]) else entry_in(body)


def rulebook_of(body: Body) -> str:
    return str(body["content"].get("rulebook", ""))


def values_in(body: Body) -> dict[str, Any]:
    """Orders and their deliveries have typed values too."""
    values: dict[str, Any] = body["content"].get("values", {})
    return values


def files_in(body: Body) -> list[File]:
    """A record of any kind may name stored files."""
    content = body["content"]
    named = [*content.get("files", ()), *content.get("annex", {}).get("files", ())]
    return [File.model_validate(file) for file in named]


class Mark(StrEnum):
    """What queries pick records by. `RecordMark` has a row for each."""

    COPY = "copy"
    LATE = "late"
    OVERRIDE = "override"
    TRANSCRIPTION = "transcription"
    FILES = "files"


def marks_of(body: Body) -> set[Mark]:
    content = body["content"]
    of_an_entry = content if body["kind"] in KINDS else {}
    keys = {
        Mark.COPY: "copy_of",
        Mark.LATE: "late",
        Mark.OVERRIDE: "override",
        Mark.TRANSCRIPTION: "transcription",
    }
    marks = {mark for mark, key in keys.items() if of_an_entry.get(key)}
    return marks | {Mark.FILES} if files_in(body) else marks
