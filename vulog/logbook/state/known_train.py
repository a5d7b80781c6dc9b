"""`known` in a formula: what the books say of a train, looked up only when asked for."""

from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from django.conf import settings

from vulog import clock
from vulog.logbook.models import Claim, Run
from vulog.logbook.movement.progress import is_out
from vulog.logbook.sentences import terms_of_record
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.ways import notices_on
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
        state, run, atlas = self._state, self._run, self._state.catalog.atlas
        earlier = state.numbers_of(run) if run and state.custody else set()
        held = (
            one
            for one in state.custody.values()
            if one.train in self.numbers
            # Once the run is over, its earlier numbers may be other trains'.
            or (run and one.train in earlier and (self._live or one.opened_at <= run.changed_at))
        )
        return Terms(
            feature_term(atlas.assets[slug], atlas) for slug in sorted(h.asset_id for h in held)
        )

    def untold(self, origin: object, destination: object, wrong_track: object = False) -> list[str]:
        """The kinds of notice on that way which its crew has not been told."""
        told = self._live.told if self._live else []
        on_the_way = notices_on(self._state, origin, destination, wrong_track)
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
