"""What a dispatcher asks for, as typed. Nothing here has been checked yet."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Self


@dataclass(frozen=True)
class OwnItem:
    """`after` counts the template's clauses, printed or not: 0 is first, and None is last."""

    text: str
    after: int | None = None


@dataclass(frozen=True)
class Decision:
    """What to do with an item that the books offer. Without one, it stands where it is met."""

    left_out: bool = False
    reason: str = ""
    after: int | None = None


@dataclass(frozen=True, kw_only=True)
class OrderRequest:
    template: str
    values: Mapping[str, Any] = field(default_factory=dict)
    own_items: Sequence[OwnItem] = ()
    # By `Offer.key`.
    decisions: Mapping[str, Decision] = field(default_factory=dict)

    def as_json(self) -> dict[str, Any]:
        return {
            "template": self.template,
            "values": dict(self.values),
            "own_items": [asdict(item) for item in self.own_items],
            "decisions": {key: asdict(decision) for key, decision in self.decisions.items()},
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(
            template=stored["template"],
            values=stored["values"],
            own_items=[OwnItem(**item) for item in stored["own_items"]],
            decisions={key: Decision(**one) for key, one in stored["decisions"].items()},
        )
