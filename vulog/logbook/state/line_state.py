"""The picture of one line, now or at an earlier moment, read only as far as it is asked for."""

from collections.abc import Callable, Collection, Iterable
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import F, QuerySet

from vulog import clock
from vulog.database.plain_sql import fetch, one_of
from vulog.database.prepared import prepared
from vulog.ledger.models import Record
from vulog.logbook.models import Claim, Hold, Notice, Run, RunEntry
from vulog.logbook.movement.journeys import Journeys
from vulog.logbook.movement.storing_runs import latest_run
from vulog.logbook.signals import answers_to, lapsed_wanted
from vulog.logbook.state.open_spans import OpenSpans, Position
from vulog.rulebook.catalog import Catalog, catalog_of
from vulog.rulebook.schemas.movement import ItemRole

EXPECTED_SHOWN_FOR = timedelta(hours=2)
OfAnItem = TypeVar("OfAnItem", Claim, Hold, Notice)


class LineState(OpenSpans):
    def __init__(
        self,
        line: str,
        *,
        at: Position | None = None,
        without: Record | None = None,
        catalog: Catalog | None = None,
    ) -> None:
        super().__init__(line, at=at, without=without)
        self.moment = at[0] if at else clock.minute_of(clock.now())
        self._catalog = catalog
        self._trains: dict[str, Run | None] = {}
        self._numbers: dict[tuple[str, datetime], set[str]] = {}

    @cached_property
    def catalog(self) -> Catalog:
        return self._catalog or catalog_of(self.line)

    @cached_property
    def present(self) -> "LineState":
        return (
            LineState(self.line, without=self.without, catalog=self._catalog) if self.at else self
        )

    def train(self, number: str) -> Run | None:
        """The latest run of that number, which may be over."""
        if number not in self._trains:
            self._trains[number] = run = self._latest(number)
            if run and not run.is_over and run.until < self.moment:
                run.has_lapsed = not self._is_kept(run)
        return self._trains[number]

    @cached_property
    def runs(self) -> list[Run]:
        """Those that are not over, by number."""
        since = self._lapsing_since
        runs = _lasting(self.line, since) if self._is_present else self._as_they_were(since)
        self._load_claims([run for run in runs if run.pk])
        runs = [*runs, *self._waiting_runs(but=runs)]
        return sorted(filter(self._lasts, runs), key=lambda run: run.number)

    def runs_holding(self, kinds: Collection[str]) -> list[Run]:
        """At least those with a claim of these kinds. Most saves ask, and find none."""
        if "runs" in vars(self) or not self._is_present:
            return self.runs
        among_kinds, listed = one_of(sorted(kinds))
        found = fetch(
            f"SELECT 1 FROM logbook_claim WHERE line_id = %s AND kind {among_kinds} "
            # With no order, PostgreSQL expects an early match, and reads the table from its start.
            "AND lapses_at >= %s ORDER BY lapses_at LIMIT 1",
            *(self.line, listed, self._lapsing_since),
        )
        return self.runs if found else []

    @property
    def trains_on_line(self) -> list[Run]:
        """Those that are under way or standing."""
        return [run for run in self.runs if run.is_on_line]

    @property
    def trains_expected(self) -> list[Run]:
        """Those that have not started, and hold a grant or were lately spoken of. Latest first."""
        lately = self.moment - EXPECTED_SHOWN_FOR
        waiting = [run for run in self.runs if not run.is_on_line]
        shown = [run for run in waiting if run.granted_at or run.changed_at >= lately]
        return sorted(shown, key=lambda run: run.changed_at, reverse=True)

    def claims_of(self, run: Run) -> list[Claim]:
        """Those that have not lapsed."""
        return [claim for claim in run.held if claim.lapses_at >= self.moment or self._kept(claim)]

    @cached_property
    def item_claims(self) -> list[Claim]:
        return self._of_open_items(Claim, self.catalog.movement.claims.values())

    @cached_property
    def holds(self) -> list[Hold]:
        return self._of_open_items(Hold, self.catalog.movement.holds.values())

    @cached_property
    def notices(self) -> list[Notice]:
        return self._of_open_items(Notice, self.catalog.movement.notices.values())

    def holds_on(self, run: Run) -> list[Hold]:
        return self.holds_under(self.numbers_of(run)) if self.holds else []

    def holds_under(self, numbers: Collection[str]) -> list[Hold]:
        self._learn_numbers([(hold.train, hold.item.opened_at) for hold in self.holds])
        return [
            hold
            for hold in self.holds
            if not self.numbers_since(hold.train, hold.item.opened_at).isdisjoint(numbers)
        ]

    def numbers_of(self, run: Run) -> set[str]:
        """Its own, and those of the runs that it goes on from."""
        numbers, leg = set(run.numbers), run
        while leg.came_as and leg.came_as not in numbers:
            numbers.add(leg.came_as)
            earlier = self.train(leg.came_as)
            if earlier is None or earlier.began_at > leg.changed_at:
                break
            numbers, leg = {*numbers, *earlier.numbers}, earlier
        return numbers

    def numbers_since(self, number: str, moment: datetime) -> set[str]:
        """All that the train has had which bore this one then, even if its run is now over."""
        self._learn_numbers([(number, moment)])
        return self._numbers[number, moment]

    def _learn_numbers(self, asked: list[tuple[str, datetime]]) -> None:
        """In one query, however many trains are held."""
        if not (asked := [one for one in asked if one not in self._numbers]):
            return
        memory = timedelta(minutes=self.catalog.times.memory)
        earliest = min(moment for _number, moment in asked)
        bearers = Run.objects.filter(
            entries__line=self.line,
            entries__number__in={number for number, _moment in asked},
            entries__at__gte=earliest - memory,
            until__gte=earliest,
        ).annotate(bore=F("entries__number"), bore_at=F("entries__at"))
        runs = sorted(bearers, key=lambda run: (run.began_at, run.pk))
        for number, moment in asked:
            fitting = (
                run.numbers
                for run in runs
                if run.bore == number and run.bore_at >= moment - memory and run.until >= moment
            )
            self._numbers[number, moment] = {number, *next(fitting, ())}

    def untold(self, run: Run) -> list[Notice]:
        """The notices on what the run holds that its crew has not been told."""
        ahead = {spot for claim in self.claims_of(run) if claim.way[1:] for spot in claim.spots}
        return [n for n in self.notices if n.key not in run.told and not ahead.isdisjoint(n.spots)]

    def counting(self, records: Iterable[Record]) -> list[Record]:
        """Those of the entries that a guard may rest on. A withdrawn order's delivery is none."""
        known = list(filter(self.knows, records))
        of_orders = [record for record in known if record.entry.annex.order]
        answers = answers_to(lapsed_wanted, state=self, records=of_orders) if of_orders else []
        return [one for one in known if not any(one.pk in lapsed for lapsed in answers)]

    def _of_open_items(self, model: type[OfAnItem], roles: Iterable[ItemRole]) -> list[OfAnItem]:
        kinds = {role.item for role in roles}
        items = {item.pk: item for item in self.items(*kinds)} if kinds else {}
        rows: list[OfAnItem] = _OF_ITEMS[model](list(items)) if items else []
        for row in rows:
            row.item = items[row.item_id or 0]
        return rows

    @property
    def _is_present(self) -> bool:
        return self.at is None and self.without is None

    @property
    def _lapsing_since(self) -> datetime:
        """What lapsed before this no longer counts."""
        return min([self.moment, *(mode.starts_at for mode in self._keeping)])

    @cached_property
    def _keeping(self) -> list[Claim]:
        may_keep = any(spec.keeps != "false" for spec in self.catalog.movement.claims.values())
        return [claim for claim in self.item_claims if claim.keeps] if may_keep else []

    def _kept(self, claim: Claim) -> bool:
        return any(
            mode.starts_at <= claim.lapses_at and not set(mode.spots).isdisjoint(claim.spots)
            for mode in self._keeping
        )

    def _is_kept(self, run: Run) -> bool:
        """Past its time, by a failed block or by a hold that must follow it to a new number."""
        held = any(hold.item.opened_at <= run.until for hold in self.holds_on(run))
        return held or bool(self.claims_of(run))

    def _waiting_runs(self, but: Iterable[Run]) -> list[Run]:
        """Those of trains on hold, however long they have waited."""
        refs = {run.ref for run in but}
        found = (self._run_once_called(number) for number in {hold.train for hold in self.holds})
        return list({run.ref: run for run in found if run and run.ref not in refs}.values())

    def _run_once_called(self, number: str) -> Run | None:
        entries = RunEntry.objects.filter(line=self.line, number=number, at__lte=self.moment)
        today = entries.order_by("-at", "-pk").values_list("run__number", flat=True).first()
        return self.train(today or number) or self.train(number)

    def _lasts(self, run: Run) -> bool:
        if run.is_over or run.until >= self.moment:
            return not run.is_over
        # Only the latest run of a number can be reported in, so no earlier one is kept.
        latest = self.train(run.number) if self._is_kept(run) else None
        return latest is not None and latest.ref == run.ref

    def _latest(self, number: str) -> Run | None:
        if self._is_present:
            return latest_run(self.line, number)
        entries = RunEntry.objects.filter(line=self.line, number=number).order_by("-at", "-pk")
        if self.at:
            entries = entries.filter(at__lte=self.at[0])
        last = next(filter(self._has, entries.select_related("record")[:20]), None)
        run = last and self._retraced([last.run_id]).get(last.run_id)
        return run if run and run.number == number else None

    def _as_they_were(self, since: datetime) -> list[Run]:
        stored = Run.objects.filter(line=self.line, until__gte=since, began_at__lte=self.moment)
        runs = {run.pk: run for run in stored}
        changed = {pk for pk, run in runs.items() if self.at and run.changed_at >= self.moment}
        if self.without:
            changed |= set(
                RunEntry.objects.filter(record=self.without).values_list("run", flat=True)
            )
        unchanged = [run for pk, run in runs.items() if pk not in changed]
        return [*unchanged, *self._retraced(changed).values()]

    def _retraced(self, runs: Iterable[int]) -> dict[int, Run]:
        """Unsaved runs from those of the stored ones' entries that are part of this state."""
        entries: dict[int, list[RunEntry]] = {}
        for entry in RunEntry.objects.filter(run__in=runs).select_related("record"):
            if self._has(entry):
                entries.setdefault(entry.run_id, []).append(entry)
        return {pk: Journeys(self.catalog).follow(own).runs[-1] for pk, own in entries.items()}

    def _has(self, entry: RunEntry) -> bool:
        left_out = self.without and self.without.origin_key == entry.record.origin_key
        return not left_out and (self.at is None or entry.position < self.at)

    @staticmethod
    def _load_claims(runs: list[Run]) -> None:
        by_key: dict[int | None, Run] = {run.pk: run for run in runs}
        for run in runs:
            run.held = []
        for claim in _claims_of([run.pk for run in runs]) if runs else ():
            by_key[claim.run_id].held.append(claim)


@prepared
def _lasting(line: str, since: datetime) -> QuerySet[Run]:
    return Run.objects.filter(line=line, until__gte=since)


@prepared
def _claims_of(runs: list[int]) -> QuerySet[Claim]:
    return Claim.objects.filter(run__in=runs).order_by("pk")


def _of_items(model: type[OfAnItem]) -> Callable[[list[int]], list[Any]]:
    return prepared(lambda items: model.objects.filter(item__in=items).order_by("pk"))


_OF_ITEMS = {Claim: _of_items(Claim), Hold: _of_items(Hold), Notice: _of_items(Notice)}
