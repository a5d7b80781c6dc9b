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


class Reaches(Spec):
    """Which items an entry can be about. With `own`, only those that its post is a party to."""

    kind: Slug
    same: list[str] = []
    own: bool = False
    when: str = ""


class Closes(Reaches):
    """Without `all`, one item is meant, and the writer chooses if several match."""

    all: bool = False


class Concerns(Reaches):
    """The entry leaves the item as it is. With `closed`, it may name one that is closed."""

    closed: bool = False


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
    def chosen_item(self) -> Reaches | None:
        """The rule by which the writer picks the one open item that the entry is about."""
        return self.concerns or next((rule for rule in self.closes if not rule.all), None)
