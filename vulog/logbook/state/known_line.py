"""`line` in a formula: what the books say of the line, looked up only when asked for."""

from datetime import timedelta
from typing import Any

from vulog.ledger.entry import Role
from vulog.ledger.models import Book, Record
from vulog.logbook.matching import listed
from vulog.logbook.models import Claim
from vulog.logbook.movement.item_roles import spots_of_feature
from vulog.logbook.sentences import terms_of_item, terms_of_record
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.shifts import staffed_posts, staffed_since
from vulog.logbook.state.ways import notices_on, spots_on, way_between
from vulog.rulebook.terms import Terms, feature_term, stored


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
        return [hold.kind for hold in self._state.holds_under(self.train(number).numbers)]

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
            for notice in notices_on(state, origin, destination, wrong_track)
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
        state, atlas = self._state, self._state.catalog.atlas
        staffed = state.shifts if state.at else staffed_posts(state.line)
        crossings = [slug for post in sorted(staffed) if (slug := atlas.posts[post].crossing_id)]
        spots = spots_on(state, origin, destination, False) if crossings else frozenset()
        return [slug for slug in crossings if spots & spots_of_feature(slug, "", atlas)]

    def train(self, number: object) -> KnownTrain:
        return KnownTrain(self._state, stored(number))

    def way(self, origin: object, destination: object) -> list[str]:
        return way_between(self._state, origin, destination)

    def controllers(self, *places: object) -> list[str]:
        """The posts that control the sections which a way between these places touches."""
        way = self.way(places[0], places[-1])
        return [s.controller for s in self._state.catalog.atlas.tracks.control_sections(way)]
