"""`known` and `line` in a rulebook's formulas: what the books say of a train, and of the line.

Both look things up only when a formula asks. docs/movement.md lists what they give.
"""

from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django.conf import settings

from vulog import clock
from vulog.ledger.entry import Role
from vulog.ledger.models import Book, Record
from vulog.logbook.matching import listed
from vulog.logbook.models import Claim, Notice, Run
from vulog.logbook.movement.item_roles import spots_of_feature
from vulog.logbook.movement.progress import is_out
from vulog.logbook.sentences import terms_of_item, terms_of_record
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.shifts import staffed_since
from vulog.network.tracks import Spots
from vulog.rulebook.terms import Terms, feature_term, stored
from vulog.watch.models import Expectation

# Facts that a form offers, each with the column that says when it was learnt.
_OFFERED = {
    "status": "changed_at",
    "place": "moved_at",
    "destination": "moved_at",
    "secured": "moved_at",
    "rescue": "moved_at",
    "phone": "checked_in_at",
    "expected_departure": "announced_at",
}
_AGES = {
    "since_check_in": "checked_in_at",
    "since_ready": "ready_at",
    "since_grant": "granted_at",
    "since_announcement": "announced_at",
}
_PLAIN = ("number", "state", "origin", "came_as", "cancelled", "reported")
# A message about a train may come this long before the first entry that begins its run.
_SPOKEN_OF_BEFORE = timedelta(minutes=30)


class KnownTrain:
    def __init__(self, state: LineState, train: object) -> None:
        """`train` is a typed number or a run."""
        self._state, self._train = state, train

    @cached_property
    def _run(self) -> Run | None:
        if isinstance(self._train, Run):
            return self._train
        return self._state.train(self._number) if self._number.isprintable() else None

    @property
    def _number(self) -> str:
        return str(self._train or "").strip()

    @property
    def _live(self) -> Run | None:
        return self._run if self._run and not self._run.is_over else None

    def __getitem__(self, name: str) -> Any:
        if name in _OFFERED:
            return self._offered(name)
        if name in _AGES:
            moment = self._live and getattr(self._live, _AGES[name])
            return (self._state.moment - moment) // timedelta(minutes=1) if moment else None
        if name in ("grant", "permit", "moved_by"):
            record, atlas = self._live and getattr(self._live, name), self._state.catalog.atlas
            return terms_of_record(record, atlas, near=self._state.moment) if record else None
        if name in _PLAIN:
            return (self._live and getattr(self._live, name)) or None
        raise KeyError(name)

    @property
    def on_line(self) -> bool:
        return bool(self._run and self._run.is_on_line)

    @property
    def is_out(self) -> bool:
        """It is known to be out on the line, so cancelling it frees nothing that it stands on."""
        return any(map(is_out, self._claims))

    @property
    def numbers(self) -> list[str]:
        return self._live.numbers if self._live else [self._number]

    @property
    def minutes_to_departure(self) -> int | None:
        """Negative once the expected departure has passed."""
        departure = self._live and self._live.expected_departure
        return (departure - self._state.moment) // timedelta(minutes=1) if departure else None

    def way(self, *kinds: str) -> list[str]:
        """What is left of its latest claim of these kinds."""
        return next((list(c.way) for c in self._claims[::-1] if c.kind in kinds), [])

    @property
    def keys(self) -> Terms:
        """What has been issued to it, under any of its numbers, and is not back."""
        numbers, atlas = [*self.numbers, self["came_as"]], self._state.catalog.atlas
        held = (one for one in self._state.custody.values() if one.train in numbers)
        return Terms(
            feature_term(atlas.assets[slug], atlas) for slug in sorted(h.asset_id for h in held)
        )

    def untold(self, origin: object, destination: object, wrong_track: object = False) -> list[str]:
        """The kinds of notice on that way which its crew has not been told."""
        told = self._live.told if self._live else []
        on_the_way = _notices_on(self._state, origin, destination, wrong_track)
        return [notice.kind for notice in on_the_way if notice.key not in told]

    def told_with(self, post: object) -> set[str]:
        """The posts that this one has exchanged a message about the run with."""
        return {other for pair in self._messages if stored(post) in pair for other in pair} - {
            stored(post)
        }

    @cached_property
    def _messages(self) -> set[tuple[str, str]]:
        moment, run = self._state.moment, self._run
        since: datetime = moment - timedelta(hours=settings.TRAIN_MEMORY_HOURS)
        if run and (not run.is_over or run.changed_at > since):
            since = run.began_at - _SPOKEN_OF_BEFORE
        messages = Expectation.objects.filter(
            post__in=self._state.catalog.atlas.posts,
            event_at__range=(since, moment),
            kind=Expectation.Kind.COUNTER_ENTRY,
            status__in=[Expectation.Status.OWED, Expectation.Status.MET, Expectation.Status.WAIVED],
            cause__train__in=run.numbers if run else [self._number],
        )
        return set(messages.values_list("post", "partner"))

    @property
    def _claims(self) -> list[Claim]:
        return self._state.claims_of(self._live) if self._live else []

    def _offered(self, name: str) -> Any:
        run = self._run
        if run is None:
            return None
        if not run.is_on_line:
            # The number runs again tomorrow, with another driver at another time.
            since = self._state.moment - timedelta(hours=settings.TRAIN_MEMORY_HOURS)
            if name in ("place", "destination") or (getattr(run, _OFFERED[name]) or since) <= since:
                return None
        value = getattr(run, name)
        return clock.stamp(value) if isinstance(value, datetime) else value or None


class KnownLine:
    def __init__(self, state: LineState) -> None:
        self._state = state

    @property
    def traits(self) -> Any:
        return self._state.catalog.atlas.line.traits

    @property
    def ends(self) -> list[str]:
        """Of the main route."""
        places = self._state.catalog.atlas.places.values()
        main = [place.slug for place in places if not (place.branches_from or place.retired)]
        return [main[0], main[-1]]

    @property
    def open_line(self) -> str | None:
        """Its first section, of open line if it has one. Examples that suit any line need it."""
        sections = [one for one in self._state.catalog.atlas.sections.values() if not one.retired]
        return next((s.slug for s in sorted(sections, key=lambda s: s.kind != "open-line")), None)

    def open_items(self, *kinds: str) -> list[dict[str, Any]]:
        state = self._state
        return [
            terms_of_item(i, state.catalog.atlas, near=state.moment) for i in state.items(*kinds)
        ]

    @property
    def trains(self) -> list[KnownTrain]:
        """Those that are on the line."""
        return [KnownTrain(self._state, run) for run in self._state.trains_on_line]

    def trains_over(self, where: object, track: object = "") -> list[str]:
        """The numbers of the trains that hold a way over an asset, a section or a place."""
        state = self._state
        spots = spots_of_feature(stored(where), stored(track) or "", state.catalog.atlas)
        return [
            run.number
            for run in state.runs
            if any(
                claim.kind != Claim.ANNOUNCED and not spots.isdisjoint(claim.spots)
                for claim in state.claims_of(run)
            )
        ]

    def holds(self, number: object) -> list[str]:
        """The kinds of hold on a train."""
        numbers = self.train(number).numbers
        return [hold.kind for hold in self._state.holds if hold.train in numbers]

    def holder(self, asset: object) -> str | None:
        held = self._state.custody.get(stored(asset))
        return held.holder if held else None

    def whereabouts(self, asset: object) -> object:
        """The place that last took it back, or else its home. None while it is issued."""
        slug, atlas = stored(asset), self._state.catalog.atlas
        if slug not in atlas.assets or slug in self._state.custody:
            return None
        back = self._state.last_return(slug)
        keeper = atlas.posts[back.post_id] if back and back.post_id else atlas.assets[slug]
        return feature_term(atlas.places[keeper.place_id], atlas) if keeper.place_id else None

    def kept_elsewhere(self, assets: object, place: object) -> Terms:
        """Those of the assets that lie at another place."""
        atlas = self._state.catalog.atlas
        slugs = (stored(one) for one in listed(stored(assets)))
        away = [s for s in slugs if stored(self.whereabouts(s)) not in (None, stored(place))]
        return Terms(feature_term(atlas.assets[slug], atlas) for slug in away)

    def logged(self, duty: str, minutes: int) -> list[dict[str, Any]]:
        """The line's entries of that duty in the last minutes, the newest first."""
        state, atlas = self._state, self._state.catalog.atlas
        recent = Record.objects.standing().filter(
            book__in=Book.ids_of(atlas.posts),
            duty=duty,
            occurred_at__gte=state.moment - timedelta(minutes=minutes),
        )
        known = (record for record in state.counting(recent) if not record.is_copy)
        return [
            terms_of_record(record, atlas, near=state.moment)
            | {"counter": record.entry.role == Role.COUNTER}
            for record in sorted(known, key=lambda record: record.position, reverse=True)
        ]

    def notices(
        self, kind: str, origin: object, destination: object, wrong_track: object = False
    ) -> list[dict[str, Any]]:
        """The values of the items behind the notices of that kind on a way."""
        state = self._state
        return [
            terms_of_item(notice.item, state.catalog.atlas, near=state.moment)
            for notice in _notices_on(state, origin, destination, wrong_track)
            if notice.kind == kind
        ]

    def staffed_for(self, post: object) -> int | None:
        """Minutes for which somebody has been on duty there without a break, or none."""
        shift = self._state.shifts.get(stored(post))
        return (
            (self._state.moment - staffed_since(shift)) // timedelta(minutes=1) if shift else None
        )

    def flagged(self, origin: object, destination: object) -> list[str]:
        """The crossings on a way at which a flagman is on duty."""
        atlas, spots = self._state.catalog.atlas, _spots_of(self._state, origin, destination, False)
        crossings = (atlas.posts[post].crossing_id for post in sorted(self._state.shifts))
        return [slug for slug in crossings if slug and spots & spots_of_feature(slug, "", atlas)]

    def train(self, number: object) -> KnownTrain:
        return KnownTrain(self._state, stored(number))

    def way(self, origin: object, destination: object) -> list[str]:
        ends = (stored(origin), stored(destination))
        return self._state.catalog.atlas.route(*ends) if all(ends) else []

    def controllers(self, *places: object) -> list[str]:
        """The posts that control the sections which a way between these places touches."""
        way = self.way(places[0], places[-1])
        return [s.controller for s in self._state.catalog.atlas.tracks.control_sections(way)]


def _spots_of(state: LineState, origin: object, destination: object, wrong_track: object) -> Spots:
    way = KnownLine(state).way(origin, destination)
    return state.catalog.atlas.tracks.run_over(way, wrong_track=wrong_track is True)


def _notices_on(
    state: LineState, origin: object, destination: object, wrong_track: object
) -> list[Notice]:
    spots = _spots_of(state, origin, destination, wrong_track) if state.notices else frozenset()
    return [notice for notice in state.notices if not spots.isdisjoint(notice.spots)]


def terms_in(state: LineState, record: Record) -> dict[str, Any]:
    """All that a duty's formulas know of a stored entry."""
    known = {"known": KnownTrain(state, record.values.get("train")), "line": KnownLine(state)}
    return known | terms_of_record(record, state.catalog.atlas, near=state.moment)
