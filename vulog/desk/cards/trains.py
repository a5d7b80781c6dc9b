"""A card for each train that the books follow, and for one that was only just spoken of."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from vulog import clock
from vulog.desk.book import BookRow
from vulog.desk.cards.offers import Offers, offers_of
from vulog.desk.cards.steps import Step, Steps
from vulog.desk.reading.scene import SPOKEN_OF_FOR, Scene
from vulog.ledger.models import Record
from vulog.logbook.models import Hold, Run
from vulog.logbook.situations import Situation
from vulog.network.models import Place
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.words import localized
from vulog.watch.models import Expectation


@dataclass(frozen=True, kw_only=True)
class TrainCard:
    number: str
    last: Record
    last_title: str
    steps: list[Step]
    # The post's latest entry under this number, from which a wrong number is corrected.
    own: Record | None
    situation: Situation | None = None
    is_cancelled: bool = False
    way: list[Place] = field(default_factory=list)
    holds: list[str] = field(default_factory=list)
    # By label, the words of each notice's entry.
    untold: dict[str, list[str]] = field(default_factory=dict)
    ways_out: list[Step] = field(default_factory=list)
    is_in_trouble: bool = False
    # Its steps together with its debts, once those are dealt out.
    offers: Offers = field(default_factory=lambda: offers_of([]))

    @property
    def run(self) -> Run | None:
        return self.situation.run if self.situation else None

    @property
    def is_brief(self) -> bool:
        """Nothing is to be done for it here, so it must not push the permits out of sight."""
        is_on_line = self.run and self.run.is_on_line
        has_work = self.steps or self.offers.debts or self.offers.duties
        return not (has_work or self.way or self.holds or self.is_in_trouble or is_on_line)


def train_cards(
    scene: Scene,
    steps: Steps,
    rows: Sequence[BookRow],
    owed: Sequence[Expectation],
) -> list[TrainCard]:
    """Trains in trouble first, then those on the line, each group with its latest news on top."""
    catalog, state, trains = scene.catalog, scene.state, scene.trains
    latest = {row.record.train: row.record for row in rows if row.is_in_force and row.record.train}
    cards = [
        _followed(train, latest.get(train.run.number), catalog, steps, owed) for train in trains
    ]
    followed = {number for train in trains for number in (*train.run.numbers, train.run.came_as)}
    spoken_of = {
        n: record for n, record in latest.items() if n not in followed and is_recent(record)
    }
    for number, record in spoken_of.items():
        run = scene.lately.get(number)
        is_cancelled = bool(run and run.state == Run.State.CANCELLED)
        if is_cancelled:
            offered = steps.after_cancelling(number, owed)
        elif run and (run.until > record.occurred_at or run.last.origin_key > record.origin_key):
            # It has lapsed since, or another post's entry has ended it.
            continue
        else:
            offered = steps.after(record, None, owed)
        if offered:
            last = run.last if run and is_cancelled else record
            card = TrainCard(
                number=number,
                last=last,
                last_title=catalog.duty_title(last.duty),
                steps=offered,
                own=record,
                is_cancelled=is_cancelled,
                holds=hold_labels([one for one in state.holds if one.train == number], catalog),
            )
            cards.append(card)
    return sorted(cards, key=_prominence, reverse=True)


def is_recent(record: Record) -> bool:
    return clock.now() - record.occurred_at < SPOKEN_OF_FOR


def _followed(
    train: Situation,
    own: Record | None,
    catalog: Catalog,
    steps: Steps,
    owed: Sequence[Expectation],
) -> TrainCard:
    run, places, roles = train.run, catalog.atlas.places, catalog.movement
    last = max(run.last, own or run.last, key=lambda record: record.origin_key)
    offered = steps.after(last, train, owed)
    is_late = any(
        one.about.get("train") in run.numbers and one.due_at < clock.now() for one in owed
    )
    untold: dict[str, list[str]] = {}
    for notice in train.untold:
        untold.setdefault(localized(roles.notices[notice.kind].label), []).append(str(notice.item))
    return TrainCard(
        number=run.number,
        last=last,
        last_title=catalog.duty_title(last.duty),
        steps=offered,
        own=own,
        situation=train,
        is_cancelled=run.cancelled,
        way=[places[slug] for slug in train.way if slug in places],
        holds=hold_labels(train.holds, catalog),
        untold=untold,
        ways_out=steps.ways_out(train),
        is_in_trouble=bool(train.has_failed or train.holds or run.cancelled or is_late),
    )


def hold_labels(holds: Sequence[Hold], catalog: Catalog) -> list[str]:
    return list(dict.fromkeys(localized(catalog.movement.holds[one.kind].label) for one in holds))


def _prominence(card: TrainCard) -> tuple[bool, bool, bool, int]:
    awaited = bool(card.situation and card.situation.awaits_report)
    return card.is_in_trouble, awaited, bool(card.run and card.run.is_on_line), card.last.origin_key
