"""Passing times at the places that a file leaves out, at an even speed between two known times."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from vulog.network.atlas import Atlas
from vulog.timetable.trips import Call


class Estimator:
    def __init__(self, atlas: Atlas) -> None:
        self._atlas, self._chainages = atlas, _chainages(atlas)

    def filled(self, calls: Sequence[Call]) -> tuple[Call, ...]:
        """Each of `calls` has a time."""
        filled = list(calls[:1])
        for one, other in pairwise(calls):
            filled += [*self._between(one, other), other]
        return tuple(filled)

    def _between(self, one: Call, other: Call) -> Iterator[Call]:
        way = self._atlas.route(one.place, other.place)
        left, reached = one.times[-1], other.times[0]
        distances = list(accumulate(self._legs(way)))
        for place, distance in zip(way[1:-1], distances, strict=False):
            minute = round((left + (reached - left) * distance / distances[-1]) / 60) * 60
            time = min(max(minute, left), reached)
            yield Call(place, time, time, passes=True, estimated=True)

    def _legs(self, way: list[str]) -> list[float]:
        """Places with no chainage are evenly spaced, and a leg of unknown length is average."""
        known = [(n, self._chainages[p]) for n, p in enumerate(way) if p in self._chainages]
        lengths = {
            leg: max(abs(far - near), 1) / (last - first)
            for (first, near), (last, far) in pairwise(known)
            for leg in range(first, last)
        }
        average = sum(lengths.values()) / len(lengths) if lengths else 1
        return [lengths.get(leg, average) for leg in range(len(way) - 1)]


def _chainages(atlas: Atlas) -> dict[str, float]:
    """The middle of each place. One that has none may end a section that has."""
    own = {
        slug: sum(marks) / len(marks)
        for slug, place in atlas.places.items()
        if (marks := [mark for mark in (place.start, place.end) if mark is not None])
    }
    ends: dict[str, float] = {}
    for section in atlas.sections.values():
        if section.places and section.start is not None and section.end is not None:
            first, last = section.places[0], section.places[-1]
            for end, opposite in ((first, last), (last, first)):
                if opposite in own:
                    far = abs(section.start - own[opposite]) > abs(section.end - own[opposite])
                    ends[end] = section.start if far else section.end
    return ends | own
