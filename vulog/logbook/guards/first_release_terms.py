"""`books` in `first_release.yaml`: what its formulas need besides `known` and `line`."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta
from typing import Any

from vulog import clock
from vulog.logbook.guards.case import Case
from vulog.logbook.guards.general import latest_entry
from vulog.logbook.models import Run
from vulog.logbook.sentences import terms_of_item, terms_of_record
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Section
from vulog.network.tracks import LEFT, RIGHT
from vulog.rulebook.terms import stored


class Books:
    def __init__(self, case: Case) -> None:
        self._case, self._state, self.network = case, case.state, case.atlas

    def items(self, *kinds: str) -> list[dict[str, Any]]:
        """As `line.open_items`, each with the `record` that opened it."""
        return [
            terms_of_item(item, self.network, near=self._state.moment) | {"record": item.opened_by}
            for item in self._state.items(*kinds)
        ]

    def item_label(self, kind: str) -> str:
        return self._case.catalog.item_label(kind)

    def latest(self, duty: str, minutes: int, **same: object) -> dict[str, Any] | None:
        """The values and the `record` of the duty's newest entry that states these values."""
        about = replace(self._case, values={name: stored(one) for name, one in same.items()})
        if record := latest_entry(about, duty, timedelta(minutes=minutes), tuple(same)):
            terms = terms_of_record(record, self.network, near=self._state.moment)
            return terms | {"record": record}
        return None

    @property
    def trains(self) -> list[KnownTrain]:
        """All whose runs are not over, started or not."""
        return [KnownTrain(self._state, run) for run in self._state.runs]

    def run(self, number: object) -> Run | None:
        """For the records that an objection points to."""
        return self._state.train(stored(number))

    @property
    def reported_since_permit(self) -> KnownTrain | None:
        """For a permit that is judged again: its train, if that has since been reported."""
        if (permit := self._state.without) is None:
            return None
        now = LineState(self._state.line, catalog=self._case.catalog)
        run = now.train(self._case.values["train"])
        return KnownTrain(now, run) if run and run.permit == permit != run.moved_by else None

    def control_sections(self, places: Iterable[object]) -> list[Section]:
        return self.network.tracks.control_sections(map(stored, places))

    def widened(self, places: Iterable[object]) -> list[str]:
        """Every place of the control sections that these places lie in."""
        return [place for section in self.control_sections(places) for place in section.places]

    def enters(
        self, way: list[str], on_track: str, section: object, only_track: object = None
    ) -> bool:
        """Any `only_track` but right or left means the whole section."""
        stretch, track = self.network.sections.get(stored(section)), stored(only_track)
        if stretch is None or len(set(stretch.places) & set(way)) < 2:
            return False
        return stretch.traits.get("tracks") == 1 or track not in (RIGHT, LEFT) or track == on_track

    def neighbour(self, posts: Iterable[object]) -> str | None:
        """The place of the first of these posts that controls no section."""
        controllers = {section.controller for section in self.network.sections.values()}
        others = (post for post in map(stored, posts) if post not in controllers)
        return next((self.network.posts[post].place_id for post in others), None)

    def time_in(self, minutes: int) -> str:
        return f"{clock.local(self._case.occurred_at + timedelta(minutes=minutes)):%H:%M}"
