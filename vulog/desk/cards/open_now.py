"""What is open on the line: one card for each train, item and issue of keys, with its debts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from faults.duties import FAULT
from vulog import clock
from vulog.desk.book import BookRow
from vulog.desk.cards.capping import LIMIT
from vulog.desk.cards.debts import Debt, Homes
from vulog.desk.cards.offers import Offers, offers_of
from vulog.desk.cards.owed import SOON
from vulog.desk.cards.steps import Step, Steps
from vulog.desk.cards.trains import TrainCard, is_recent, train_cards
from vulog.desk.reading.scene import Scene
from vulog.logbook.models import Custody, OpenItem
from vulog.logbook.models.runs import NEVER
from vulog.logbook.state.line_state import LineState


@dataclass(frozen=True)
class LiveItem:
    item: OpenItem
    label: str
    offers: Offers


@dataclass(frozen=True)
class Issue:
    """The keys and devices that one holder has for one train."""

    held: list[Custody]
    train: str
    steps: list[Step]
    # They are owed back one by one, and this one first.
    debt: Debt | None

    @property
    def names(self) -> str:
        return ", ".join(one.asset.name for one in self.held)


class Live:
    def __init__(
        self,
        scene: Scene,
        steps: Steps,
        rows: Sequence[BookRow],
        debts: Sequence[Debt],
    ) -> None:
        catalog, state, opened, held = scene.catalog, scene.state, scene.items, scene.held
        cards = train_cards(scene, steps, rows, [debt.expectation for debt in debts])
        numbers = {card.number for card in cards[:LIMIT]}
        homes = Homes(debts, held.rows, opened.rows, numbers)
        self.faults: list[LiveItem] = []
        self.permits: list[LiveItem] = []
        folded: dict[str, list[Step]] = defaultdict(list)
        for item in opened:
            owed, about = homes.of_item[item.pk], steps.about_item(item)
            train = steps.now_called(item.values.get("train", ""))
            if train in numbers and _is_told_by_its_train(item, state):
                homes.of_train[train] += owed
                folded[train] += about
            else:
                one = LiveItem(item, catalog.item_label(item.kind), offers_of(owed, about))
                (self.faults if item.kind == FAULT else self.permits).append(one)
        for items in (self.faults, self.permits):
            items.sort(key=lambda one: _pressing_since(one.offers))
        self.trains = sorted(
            (_with_offers(c, homes, folded[c.number], steps) for c in cards[:LIMIT]),
            key=lambda card: (not card.is_in_trouble, _pressing_since(card.offers)),
        )
        self.issues = _issues(held.rows, homes, steps)
        horizon = clock.now() + SOON
        self.soon = [debt for debt in homes.loose if debt.expectation.due_at <= horizon]
        self.later = homes.loose[len(self.soon) :]
        recent = [one.record for one in rows[-1:] if one.is_in_force and is_recent(one.record)]
        owed_anyway = {step.duty for debt in homes.loose for step in debt.steps}
        following = [step for record in recent for step in steps.following(record)]
        self.next_steps = [step for step in following if step.duty not in owed_anyway]
        self.left_out = {
            "trains": len(cards[LIMIT:]),
            "items": opened.left_out,
            "custody": held.left_out,
        }


def _is_told_by_its_train(item: OpenItem, state: LineState) -> bool:
    """A request, a grant or a hold is on the train's card already."""
    events = {rule.event for rule in item.opened_by.written_as.does.train}
    return bool(events & {"announce", "grant"}) or any(h.item_id == item.pk for h in state.holds)


def _with_offers(card: TrainCard, homes: Homes, more: Sequence[Step], steps: Steps) -> TrainCard:
    debts = sorted(homes.of_train[card.number], key=lambda debt: debt.expectation.due_at)
    offers = offers_of(debts, [*card.steps, *more], but=steps.rare)
    ways_out = [step for step in card.ways_out if step.duty not in offers.duties]
    return replace(card, offers=offers, ways_out=ways_out)


def _pressing_since(offers: Offers) -> datetime:
    """A card comes to the top when its deadline is near. The others keep their order."""
    due = min((debt.expectation.due_at for debt, _step in offers.debts), default=NEVER)
    return due if due <= clock.now() + SOON else NEVER


def _issues(held: Sequence[Custody], homes: Homes, steps: Steps) -> list[Issue]:
    together: dict[tuple[str, str], list[Custody]] = defaultdict(list)
    for one in held:
        together[one.holder, steps.now_called(one.train)].append(one)
    issues = []
    for (_holder, train), its in together.items():
        debts = [debt for one in its for debt in homes.of_asset[one.asset_id]]
        first = min(debts, key=lambda debt: debt.expectation.due_at, default=None)
        issues.append(Issue(its, train, steps.returning(*its), first))
    return issues
