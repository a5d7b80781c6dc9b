"""One reading of a line, which its desks share. What only some desks need is read when one asks."""

from datetime import datetime, timedelta
from functools import cached_property

from django.db.models import Case, QuerySet, When

from faults.duties import FAULT
from orders.history import History
from orders.selectors import orders_in_play
from vulog import clock
from vulog.database.prepared import prepared
from vulog.desk.cards.capping import Capped, ShortList
from vulog.desk.reading.kept_records import KeptRecords
from vulog.desk.reading.occupied import CUSTODY, ITEMS, ORDERS, Occupied
from vulog.logbook.models import Claim, Custody, Notice, OpenItem, Run
from vulog.logbook.situations import renumberings, situations_in
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import Catalog
from vulog.watch.selectors import standings_by_source

# An entry that the live state does not follow is offered its next step for this long.
SPOKEN_OF_FOR = timedelta(minutes=45)

# Each partner of an entry, with the status of its counter-entry or with "mismatch".
Standings = tuple[tuple[str, str], ...]


class Scene:
    def __init__(self, catalog: Catalog, records: KeptRecords) -> None:
        self.catalog, self.records, self.line = catalog, records, catalog.atlas.line.slug
        self.occupied = Occupied(self.line)
        self.state = _State(self)
        self.trains = situations_in(self.state)
        self.renumbered = renumberings(self.trains)
        records.attach([train.run for train in self.trains], "last")
        self._standings: dict[int, Standings] = {}
        self._asked_for: set[str] = set()

    @cached_property
    def items(self) -> Capped[OpenItem]:
        """The faults first, and then the newest."""
        items = _open_items(self.line, if_any=ITEMS in self.occupied.on_the_line)
        self.records.attach(items.rows, "opened_by")
        return items

    @cached_property
    def held(self) -> Capped[Custody]:
        return _held(self.line, if_any=CUSTODY in self.occupied.on_the_line)

    @cached_property
    def orders(self) -> list[History]:
        return orders_in_play(self.line) if ORDERS in self.occupied.on_the_line else []

    @cached_property
    def spots(self) -> dict[int | None, frozenset[str]]:
        """By item: what it holds or warns of, unless that is the whole line."""
        spots: dict[int | None, frozenset[str]] = {}
        located: list[Claim | Notice] = [*self.state.item_claims, *self.state.notices]
        everywhere = self.catalog.atlas.tracks.everywhere() if located else frozenset()
        for one in located:
            if set(one.spots) != everywhere:
                spots[one.item_id] = spots.get(one.item_id, frozenset()) | frozenset(one.spots)
        return spots

    @cached_property
    def lately(self) -> dict[str, Run]:
        """The latest run of each number, unless it ended or lapsed long ago."""
        runs = _lasting_until(self.line, clock.now() - SPOKEN_OF_FOR)
        self.records.attach(runs, "last")
        return {run.number: run for run in runs}

    def standings_at(self, post: str) -> list[Standings]:
        """Of each of its latest records. They are read for all the followed posts at once."""
        latest, found = self.records.latest, self._standings
        if post not in self._asked_for:
            posts = latest.keys() - self._asked_for
            sources = [source for slug in posts for source in latest[slug].sources]
            for (source, partner), standing in standings_by_source(sources).items():
                found[source] = (*found.get(source, ()), (partner, standing))
            self._asked_for |= posts
        return [found.get(source, ()) for source in latest[post].sources]


class _State(LineState):
    """Its items' entries come from the kept records."""

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene.line, catalog=scene.catalog)
        self._records, self._has_items = scene.records, ITEMS in scene.occupied.on_the_line

    def items(self, *kinds: str) -> list[OpenItem]:
        if not self._has_items:
            return []
        self._records.attach([i for i in self._items if not kinds or i.kind in kinds], "opened_by")
        return super().items(*kinds)


@ShortList
def _open_items(line: str) -> QuerySet[OpenItem]:
    items = OpenItem.objects.filter(line=line, closed_at=None)
    return items.order_by(Case(When(kind=FAULT, then=0), default=1), "-opened_at", "pk")


@ShortList
def _held(line: str) -> QuerySet[Custody]:
    held = Custody.objects.filter(line=line, closed_at=None)
    return held.select_related("asset").order_by("asset_id")


@prepared
def _lasting_until(line: str, since: datetime) -> QuerySet[Run]:
    return Run.objects.filter(line=line, until__gte=since).order_by("changed_at", "pk")
