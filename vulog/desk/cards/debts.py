"""An entry that is owed, and the card that it belongs on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from vulog.desk.cards.steps import Step
from vulog.logbook.matching import listed
from vulog.logbook.models import Custody, OpenItem
from vulog.watch.models import Expectation, Finding


@dataclass(frozen=True)
class Debt:
    expectation: Expectation
    title: str
    train: str
    steps: list[Step]
    # What tells it from others of the same title: whom to call, or which crossing.
    detail: str
    # Shown on the debt itself, so that one lapse does not take up two slips.
    finding: Finding | None


class Homes:
    """Deals debts out to the keys, items and trains that they are about. The rest are `loose`."""

    def __init__(
        self,
        debts: Iterable[Debt],
        held: Sequence[Custody],
        items: Sequence[OpenItem],
        trains: Collection[str],
    ) -> None:
        self.of_asset: dict[str, list[Debt]] = defaultdict(list)
        self.of_item: dict[int, list[Debt]] = defaultdict(list)
        self.of_train: dict[str, list[Debt]] = defaultdict(list)
        self.loose: list[Debt] = []
        for debt in debts:
            about, cause = debt.expectation.about, debt.expectation.cause
            named = (about.get("item"), debt.expectation.ends_with)
            caused = [one for one in items if cause and one.ref == cause.origin_ref]
            own = [one for one in items if one.ref in named] or _closed_by(debt, caused)
            if asset := _to_take_back(debt, held):
                self.of_asset[asset].append(debt)
            elif debt.train in trains and not own:
                self.of_train[debt.train].append(debt)
            elif own or caused:
                self.of_item[(own or caused)[0].pk].append(debt)
            else:
                self.loose.append(debt)


def _closed_by(debt: Debt, items: Sequence[OpenItem]) -> list[OpenItem]:
    kinds = {rule.kind for step in debt.steps[:1] for rule in step.duty.does.closes}
    return [one for one in items if one.kind in kinds]


def _to_take_back(debt: Debt, held: Sequence[Custody]) -> str:
    assets = listed(debt.expectation.about.get("asset"))
    # Keys are owed back under the entry that issued them.
    cause = debt.expectation.cause
    issued = (one for one in held if cause and one.ref == cause.origin_ref)
    return next((one.asset_id for one in issued if one.asset_id in assets), "")
