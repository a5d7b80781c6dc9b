"""The two sides of a conflict, in one shape: a claim, a hold or a notice, and whose it is."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from vulog.ledger.entry import Effects
from vulog.ledger.models import Record
from vulog.logbook.guards.case import Case
from vulog.logbook.models import Claim, Hold, Notice, OpenItem, Run
from vulog.logbook.models.runs import NEVER
from vulog.logbook.movement.item_roles import claims_of
from vulog.logbook.movement.journeys import about, tried_out
from vulog.logbook.movement.progress import CLAIM_MADE_BY
from vulog.logbook.sentences import terms_of_item, terms_of_record
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.terms import feature_term, terms_of
from vulog.rulebook.words import localized

LABELS: dict[str, StrOrPromise] = {
    Claim.ANNOUNCED: _("Bejelentett vonat"),
    Claim.GRANT: _("Engedélyt kapott vonat"),
    Claim.MOVING: _("Úton lévő vonat"),
    Claim.STANDING: _("Álló vonat"),
    Claim.FAILED: _("Szolgálatképtelen vonat"),
}


@dataclass(frozen=True)
class Party:
    row: Claim | Hold | Notice
    state: LineState
    run: Run | None = None
    # Given only for what is being asked for, which has no entry yet.
    stated: Mapping[str, Any] | None = None

    @property
    def kind(self) -> str:
        return self.row.kind

    @property
    def item(self) -> OpenItem | None:
        return self.row.item

    @cached_property
    def spots(self) -> frozenset[str]:
        return frozenset(() if isinstance(self.row, Hold) else self.row.spots)

    @property
    def way(self) -> list[str]:
        return self.row.way if isinstance(self.row, Claim) else []

    @property
    def entry(self) -> Record | None:
        if self.stated is not None:
            return None
        return self.item.opened_by if self.item else getattr(self.row, "entry", None)

    @cached_property
    def trains(self) -> set[str]:
        """The numbers of the train whose it is."""
        if isinstance(self.row, Hold):
            return self.state.numbers_since(self.row.train, self.row.item.opened_at)
        number = self.item.values.get("train") if self.item else None
        run = self.run or (self.state.train(number) if number else None)
        numbers = [number, *(self.state.numbers_of(run) if run and not run.is_over else [])]
        return set(filter(None, numbers))

    @property
    def period(self) -> tuple[datetime, datetime]:
        """What has begun lasts at least until now: only an entry shows that it has ended."""
        now = self.state.moment
        start = now if isinstance(self.row, Hold) else self.row.starts_at
        if self.item:
            return start, max(self.item.until or NEVER, now)
        if self.kind in (Claim.STANDING, Claim.FAILED):
            return start, now
        leaves = max(start, (self.run and self.run.expected_departure) or start)
        return start, max(leaves + timedelta(minutes=self.state.catalog.times.running), now)

    @cached_property
    def terms(self) -> dict[str, Any]:
        state, atlas = self.state, self.state.catalog.atlas
        if self.stated is not None:
            terms = dict(self.stated)
        elif self.item:
            terms = terms_of_item(self.item, atlas, near=state.moment)
        else:
            terms = terms_of_record(self.entry, atlas, near=state.moment) if self.entry else {}
        terms |= {"claim": self.kind, "duty": self.entry.duty if self.entry else terms.get("duty")}
        if run := self.run:
            ends = [feature_term(atlas.places[slug], atlas) for slug in (self.way[0], self.way[-1])]
            terms |= {"way": self.way, "origin": ends[0], "destination": ends[1]}
            terms |= {"rescue": run.rescue, "secured": run.secured}
        return terms | {"known": KnownTrain(state, self.run or terms.get("train"))}

    @property
    def label(self) -> StrOrPromise:
        role = self.state.catalog.movement.roles.get(self.kind)
        return lazy(localized, str)(role.label) if role else LABELS[self.kind]

    @property
    def subject(self) -> str:
        """Which one it is, in a word or two."""
        if self.run:
            at = self.state.catalog.atlas.places[self.way[0]] if not self.way[1:] else None
            return f"{self.run.number} ({at})" if at else self.run.number
        names = ("train",) if isinstance(self.row, Hold) else ("asset", "section", "place", "train")
        return next((str(self.terms[name]) for name in names if self.terms.get(name)), "")


def kinds_asked_by(effects: Effects, catalog: Catalog) -> set[str]:
    """At least the kinds of claim that `asked_by` would give."""
    opened = {opening.kind for opening in effects.opens}
    kinds = {kind for kind, spec in catalog.movement.claims.items() if spec.item in opened}
    kinds |= {Claim.MOVING for event in effects.train if event.has_left}
    made = (CLAIM_MADE_BY.get(event.event) for event in effects.train)
    return kinds | {kind for kind in made if kind and kind != Claim.STANDING}


def asked_by(case: Case, effects: Effects) -> list[Party]:
    """The claims that an entry would add. A train that arrives has held its place before."""
    state, catalog, stated = case.state, case.catalog, {**case.terms, "duty": case.duty.slug}
    asked = []
    for number in dict.fromkeys(event.number for event in effects.train):
        events = about(number, effects.train)
        if any(event.way for event in events):
            run = tried_out(state.train(number), number, events, case.occurred_at, catalog)
            new = [c for c in run.held if c.entry_id is None and c.kind != Claim.STANDING]
            asked += [Party(claim, state, run, stated) for claim in new]
        elif left := next((event for event in events if event.has_left), None):
            # A reported departure takes no track that the train lacked, but a hold forbade it.
            run = tried_out(state.train(number), number, events, case.occurred_at, catalog)
            going = Claim(kind=Claim.MOVING, way=[left.place], spots=[], starts_at=case.occurred_at)
            asked.append(Party(going, state, run, stated))
    for opening in effects.opens:
        item = OpenItem(
            line_id=state.line,
            kind=opening.kind,
            values={**case.values, **opening.values},
            opened_at=case.occurred_at,
            until=opening.until,
        )
        fields = [field for name, field in case.duty.fields.items() if name in opening.values]
        terms = (
            stated | opening.values | terms_of(fields, opening.values, catalog.atlas, state.moment)
        )
        asked += [Party(claim, state, None, terms) for claim in claims_of(item, terms, catalog)]
    return asked


def standing_on(state: LineState, kinds: set[str]) -> Iterator[Party]:
    """It reads only the tables that can hold these kinds."""
    movement = state.catalog.movement
    if not kinds.isdisjoint(LABELS):
        for run in state.runs_holding(kinds & set(LABELS)):
            yield from (Party(c, state, run) for c in state.claims_of(run) if c.kind in kinds)
    tables: dict[str, Iterable[str]] = {
        "item_claims": movement.claims,
        "holds": movement.holds,
        "notices": movement.notices,
    }
    for name, roles in tables.items():
        if not kinds.isdisjoint(roles):
            yield from (Party(row, state) for row in getattr(state, name) if row.kind in kinds)
