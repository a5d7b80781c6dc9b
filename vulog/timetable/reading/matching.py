"""From the stops of a file to the places of our lines."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from vulog.network.atlas import Atlas
from vulog.network.models import Place
from vulog.text.hungarian import squeeze
from vulog.timetable.models import StopMatch
from vulog.timetable.reading.estimating import Estimator
from vulog.timetable.reading.journeys import Journey
from vulog.timetable.trips import Call, Trip

# An assumption: with more stops than this between two of our places, a train may have gone
# another way. Fewer are taken for halts that the network does not list.
MOST_STOPS_BETWEEN = 3


def remembered_matches() -> dict[str, list[str]]:
    matches: dict[str, list[str]] = {}
    for match in StopMatch.objects.filter(place__retired=False).order_by("name"):
        matches.setdefault(match.place_id, []).append(match.name)
    return matches


class Matcher:
    """For one line. A match made by hand comes first, then a place's name, then its aliases."""

    def __init__(self, line: str, matches: Mapping[str, Sequence[str]]) -> None:
        atlas = Atlas.read(line)
        self.line, self._estimator = line, Estimator(atlas)
        self.places = [place for place in atlas.places.values() if not place.retired]
        named = [
            *((alias, place) for place in self.places for alias in place.aliases),
            *((place.name, place) for place in self.places),
            *((name, place) for place in self.places for name in matches.get(place.slug, ())),
        ]
        self._by_name = {squeeze(name): place.slug for name, place in named if squeeze(name)}
        self._found: dict[str, str | None] = {}

    def place_of(self, stop: str) -> str | None:
        if stop not in self._found:
            self._found[stop] = self._by_name.get(squeeze(stop))
        return self._found[stop]

    def trip_of(self, journey: Journey) -> Trip | None:
        calls = tuple(c for part in self._parts(journey) for c in self._estimator.filled(part))
        ends = (journey.origin, journey.destination)
        return Trip(journey.number, calls, journey.kind, *ends, journey.days) if calls else None

    def _parts(self, journey: Journey) -> Iterator[list[Call]]:
        """The stretches of the journey on which the train is known to keep to the line."""
        part: list[Call] = []
        between = 0
        for stop in journey.stops:
            if not (place := self.place_of(stop.name)):
                between += 1
                continue
            if between > MOST_STOPS_BETWEEN:
                yield part
                part = []
            if part and part[-1].place == place and not between:
                part[-1] = replace(part[-1], departure=stop.departure, passes=False)
            else:
                times = (stop.arrival, stop.departure)
                part.append(Call(place, *times, stop.track, stop.passes, stop.estimated))
            between = 0
        yield part


def resembling(places: Iterable[Place], stops: Iterable[str]) -> dict[str, list[str]]:
    """By place, the stops whose names begin with its name: likely matches, for a person to make."""
    squeezed = {stop: squeeze(stop) for stop in stops}
    names = {place.slug: squeeze(place.name) for place in places}
    return {
        slug: alike
        for slug, name in names.items()
        if (alike := [stop for stop, text in squeezed.items() if text.startswith(name)][:5])
    }
