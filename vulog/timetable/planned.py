"""A trip on one day."""

from dataclasses import dataclass
from datetime import date, datetime


@dataclass(frozen=True, slots=True)
class PlannedCall:
    """A train has no arrival where it starts, and no departure where it ends."""

    place: str
    arrival: datetime | None
    departure: datetime | None
    track: str
    passes: bool
    estimated: bool

    @property
    def first(self) -> datetime:
        return self.arrival or self.time

    @property
    def time(self) -> datetime:
        """The departure, or at the end of the journey the arrival."""
        moment = self.departure or self.arrival
        assert moment
        return moment


@dataclass(frozen=True, slots=True)
class PlannedTrain:
    """`origin` and `destination` are names, and may lie beyond the line. `calls` are on it."""

    number: str
    day: date
    kind: str
    origin: str
    destination: str
    calls: tuple[PlannedCall, ...]
    source: str
    version: int

    @property
    def starts(self) -> datetime:
        return self.calls[0].first

    @property
    def ends(self) -> datetime:
        return self.calls[-1].time

    def at(self, place: str) -> PlannedCall | None:
        return next((call for call in self.calls if call.place == place), None)
