"""How a duty declares what it does to the live state. The logbook carries it out."""

from typing import Literal

from vulog.network.schema import Slug, Spec

TrainEvent = Literal[
    "check-in",
    "ready",
    "told",
    "announce",
    "withdraw",
    "grant",
    "refusal",
    "depart",
    "under-way",
    "pass",
    "arrive",
    "withdraw-grant",
    "withdraw-permit",
    "cancel",
    "renumber",
    "fail",
    "turn-back",
]


class Opens(Spec):
    kind: Slug
    until: str = ""
    when: str = ""
    # Expressions for values that the item has in place of, or besides, the entry's.
    values: dict[str, str] = {}


class Reaches(Spec):
    """Which items an entry can be about. With `own`, only those that its post is a party to."""

    kind: Slug
    same: list[str] = []
    own: bool = False
    when: str = ""
    # A test of the entry's stored values and of `other`, the item's.
    where: str = ""


class Closes(Reaches):
    """Without `all`, one item is meant, and the writer chooses if several match."""

    all: bool = False


class Concerns(Reaches):
    """The entry leaves the item as it is. With `closed`, it may name one that is closed."""

    closed: bool = False


class MovesTrain(Spec):
    """The expressions say what the usual fields do not: see docs/movement.md."""

    event: TrainEvent
    when: str = ""
    train: str = ""
    origin: str = ""
    destination: str = ""
    place: str = ""
    has_left: str = ""
    # For `told`: every notice on the line, or those that the writer chooses.
    tells: Literal["all", "chosen"] = "chosen"

    @property
    def expressions(self) -> list[str]:
        return [self.when, self.train, self.origin, self.destination, self.place, self.has_left]


class NextStep(Spec):
    """A duty that the desk offers after an entry. A bare name is one with no condition."""

    duty: Slug
    when: str = ""

    @classmethod
    def of(cls, written: object) -> "NextStep":
        return cls(duty=written) if isinstance(written, str) else cls.model_validate(written)


class Effects(Spec):
    opens: list[Opens] = []
    closes: list[Closes] = []
    concerns: Concerns | None = None
    train: list[MovesTrain] = []
    custody: Literal["issue", "return"] | None = None
    shift: Literal["begin", "end", "handover"] | None = None
    # Its part on the alarm sheet. The alarm is the first item that its duty opens.
    alarm_sheet: Literal["alarm", "findings"] | None = None

    @property
    def expressions(self) -> list[str]:
        of_openings = (
            source for rule in self.opens for source in (rule.when, *rule.values.values())
        )
        of_moves = (source for rule in self.train for source in rule.expressions)
        return [*of_openings, *(rule.when for rule in self.closes), *of_moves]

    @property
    def chosen_item(self) -> Reaches | None:
        """The rule by which the writer picks the one open item that the entry is about."""
        return self.concerns or next((rule for rule in self.closes if not rule.all), None)
