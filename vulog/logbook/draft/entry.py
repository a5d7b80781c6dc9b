"""An entry that has been read and thought through, but not written."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from vulog.ledger.entry import Role
from vulog.logbook.draft.occasion import Occasion
from vulog.logbook.models import Notice, OpenItem, Run
from vulog.logbook.pairing.partners import Partnering
from vulog.rulebook.formulas import holds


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

    @cached_property
    def run(self) -> Run | None:
        """The run that the entry's train is on, unless that is over."""
        run = self.state.train(self.values["train"]) if "train" in self.values else None
        return run if run and not run.is_over else None

    @cached_property
    def notice_choices(self) -> list[Notice]:
        """What an order could tell the crew: anything untold, on its way if the books know that."""
        rules = [rule for rule in self.duty.does.train if rule.event == "told"]
        if not rules or self.errors or not any(holds(rule.when, self.terms) for rule in rules):
            return []
        run, state = self.run, self.state
        untold = [notice for notice in state.notices if not (run and notice.key in run.told)]
        return list({n.key: n for n in (run and state.untold(run)) or untold}.values())

    @property
    def only_rewords(self) -> bool:
        return self.partnering is None
