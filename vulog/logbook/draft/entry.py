"""An entry that has been read and thought through, but not written."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from vulog.ledger.entry import Role
from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.models import OpenItem
from vulog.logbook.pairing.partners import Partnering


@dataclass(frozen=True, kw_only=True)
class Draft(Occasion):
    values: Mapping[str, Any]
    terms: Mapping[str, Any]
    errors: Mapping[str, str]
    role: Role
    partners: tuple[str, ...]
    # The reference of the partner's entry that this one only repeats.
    leader: str
    # The open item that the entry closes or concerns, and those that it could mean.
    item: str
    item_choices: list[OpenItem]
    # None for a correction that changes no fact: it stays paired and judged as it was.
    partnering: Partnering | None

    @property
    def only_rewords(self) -> bool:
        return self.partnering is None
