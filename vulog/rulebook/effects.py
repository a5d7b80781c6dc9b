"""How a duty declares what it does to the live state. The logbook carries it out."""

from typing import Literal

from vulog.network.schema import Slug, Spec

TrainEvent = Literal[
    "check-in", "ready", "grant", "refusal", "announce", "withdraw", "depart", "pass", "arrive"
]


class Opens(Spec):
    kind: Slug
    until: str = ""
    when: str = ""


class Closes(Spec):
    """Without `all`, one item is meant, and the writer chooses if several match."""

    kind: Slug
    same: list[str] = []
    all: bool = False
    when: str = ""


class Concerns(Spec):
    """The entry is about an open item, and leaves it open."""

    kind: Slug
    same: list[str] = []


class MovesTrain(Spec):
    event: TrainEvent
    when: str = ""


class Effects(Spec):
    opens: list[Opens] = []
    closes: list[Closes] = []
    concerns: Concerns | None = None
    train: list[MovesTrain] = []
    custody: Literal["issue", "return"] | None = None
    shift: Literal["begin", "end", "handover"] | None = None

    @property
    def chosen_item(self) -> Closes | Concerns | None:
        """The rule by which the writer picks the one open item that the entry is about."""
        return self.concerns or next((rule for rule in self.closes if not rule.all), None)
