"""What a rulebook's `movement.yaml` may hold. docs/movement.md explains each key."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self, get_args

from pydantic import Field

from vulog.network.schema import Slug, Spec
from vulog.rulebook.words import Words

# The claims that runs make. The rulebooks name all other kinds.
RunClaim = Literal["announced", "grant", "moving", "standing", "failed"]
RUN_CLAIMS: tuple[str, ...] = get_args(RunClaim)
Outcome = Literal["stop", "warn"]
Span = Annotated[int, Field(ge=1, le=31 * 1440)]


class ItemRole(Spec):
    """What an open item of the kind `item` means for trains."""

    item: Slug
    label: Words
    when: str = ""


class HoldSpec(ItemRole):
    train: str = "train"


class NoticeSpec(ItemRole):
    """Without any of the four expressions for its extent, it lies where its values say."""

    place: str = ""
    section: str = ""
    origin: str = ""
    destination: str = ""
    track: str = "line_track"
    starts: str = "start"


class ClaimSpec(NoticeSpec):
    # While this holds, no run's claim that it overlaps lapses.
    keeps: str = "false"


class ConflictRow(Spec):
    name: Slug
    section: str
    asks: list[Slug] = Field(min_length=1)
    meets: list[Slug] = Field(min_length=1)
    message: Words
    outcome: Outcome = "stop"
    # For the same two in the other order. By default as `outcome`.
    reverse: Outcome | Literal["same", "allow"] = "same"
    reach: Literal["shared", "open-line", "ahead", "control-section", "line"] = "shared"
    under: Slug | Literal[""] = ""
    beyond_mode: bool = False
    own_train: bool = False
    when: str = ""
    unless: str = ""
    # `when` and `unless` in words, for the manual.
    note: str = ""
    assumed: bool = False


class TimesSpec(Spec):
    """In minutes. No instruction gives them, so each is an assumption."""

    # How long a run's claim of each kind lasts with no news of its train. Others last for ever.
    lapse: dict[RunClaim, Span] = {"announced": 120, "grant": 1440}
    # How long a train is taken to be on its way, when it is laid over work that begins later.
    running: Span = 60
    # After so long a silence, a number that is not on the line belongs to a new run.
    memory: Span = 1440

    def lapse_of(self, kind: str) -> int | None:
        return next((minutes for one, minutes in self.lapse.items() if one == kind), None)

    @property
    def follows_loosely(self) -> bool:
        """The instruction does not have every arrival logged."""
        return "moving" in self.lapse


class MovementSpec(Spec):
    times: TimesSpec | None = None
    claims: dict[Slug, ClaimSpec] = {}
    holds: dict[Slug, HoldSpec] = {}
    notices: dict[Slug, NoticeSpec] = {}
    conflicts: list[ConflictRow] = []

    @classmethod
    def joined(cls, parts: Iterable[Self]) -> Self:
        """The tables of all the rulebooks of one line."""
        whole = cls()
        for part in parts:
            whole = cls(
                times=part.times or whole.times,
                claims=whole.claims | part.claims,
                holds=whole.holds | part.holds,
                notices=whole.notices | part.notices,
                conflicts=whole.conflicts + part.conflicts,
            )
        return whole

    @property
    def roles(self) -> dict[str, ItemRole]:
        return {**self.claims, **self.holds, **self.notices}
