"""The demo's timetabled trains as rehearsal steps, after the patterns of `traffic.yaml`."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta

from pydantic import ConfigDict

from vulog.network.schema import Spec
from vulog.rehearsal.script import Step
from vulog.timetable.planned import PlannedTrain

Timed = tuple[datetime, Step]


class Cue(Spec):
    """An entry of each of `posts` that is staffed. Any further key goes to the step."""

    model_config = ConfigDict(extra="allow")

    posts: list[str]
    # So many minutes from the train's time at this place.
    near: str
    minutes: int = 0
    on_arrival: bool = False
    if_stops: bool | None = None
    if_staffed: str = ""
    # The first of `posts` that is staffed writes it alone.
    once: bool = False


class Pattern(Spec):
    way: list[str]
    cues: list[Cue]
    # Only the trains of a pattern that has these may be late or cancelled.
    if_cancelled: list[Cue] = []


class Traffic(Spec):
    line: str
    patterns: list[Pattern]
    # Trains are counted back from the latest, so that any hour has its late ones.
    minutes_late: dict[int, int]
    cancelled: int

    def pattern_for(self, places: Sequence[str]) -> Pattern | None:
        return next((p for p in self.patterns if [x for x in places if x in p.way] == p.way), None)

    def steps(
        self, trains: Sequence[PlannedTrain], staffed: Mapping[str, datetime], now: datetime
    ) -> Iterator[Timed]:
        """`staffed` says since when each post has been. What is still to come is left out."""
        counted = 0
        for train in reversed(trains):
            if (pattern := self.pattern_for([call.place for call in train.calls])) is None:
                continue
            cues, late = pattern.cues, 0
            if pattern.if_cancelled and train.starts <= now:
                counted += 1
                late = self.minutes_late.get(counted, 0)
                cues = pattern.if_cancelled if counted == self.cancelled else cues
            for cue in cues:
                yield from (one for one in _cued(cue, train, late, staffed) if one[0] <= now)


def _cued(cue: Cue, train: PlannedTrain, late: int, staffed: Mapping[str, datetime]) -> list[Timed]:
    call = train.at(cue.near)
    if call is None or cue.if_stops == call.passes:
        return []
    moment = (call.first if cue.on_arrival else call.time) + timedelta(minutes=cue.minutes + late)
    on_duty = [post for post, since in staffed.items() if since <= moment]
    if cue.if_staffed and cue.if_staffed not in on_duty:
        return []
    writers = [post for post in cue.posts if post in on_duty]
    said = {"at": "", "train": train.number, **(cue.model_extra or {})}
    return [
        (moment, Step.model_validate({**said, "post": post} | _other_party(cue, post)))
        for post in writers[: 1 if cue.once else None]
    ]


def _other_party(cue: Cue, post: str) -> dict[str, list[str]]:
    named = (cue.model_extra or {}).get("with")
    return {"with": []} if named == post else {}
