"""Which places a permission claims on a single line, and which of them other trains hold."""

from collections.abc import Iterable
from dataclasses import dataclass

from vulog.logbook.guards.case import Case
from vulog.logbook.models import Run
from vulog.network.atlas import Atlas
from vulog.network.models import Section


@dataclass(frozen=True)
class Passage:
    """`places` are in running order, and `numbers` are those that the train is known by."""

    places: list[str]
    origin: str
    numbers: set[str]


def run_of(case: Case) -> Passage:
    """A departure claims its route, a line grant the grantor's section, anything else its place."""
    values = case.values
    if "from" in values:
        places = _route_left(case)
    elif "to" in values:
        (section,) = control_sections(case.atlas, [values["to"]])
        boundary = section.places[-1 if section.places[0] == values["to"] else 0]
        places = case.atlas.route(boundary, values.get("as_far_as", values["to"]))
    else:
        places = [values["place"]]
    return Passage(places, values.get("from", ""), numbers_of(case))


def numbers_of(case: Case) -> set[str]:
    """The entry's train number, and the one that the train arrived under if that differs."""
    values = case.values
    numbers = {values[name] for name in ("train", "arrived_as") if name in values}
    if "arrived_as" in values or (case.train and case.train.is_on_line):
        return numbers
    there = {
        train.number
        for train in case.state.trains_on_line
        if not is_moving(train) and train.place == values.get("from")
    }
    return numbers | there if len(there) == 1 else numbers


def other_trains(case: Case) -> list[Run]:
    own = numbers_of(case)
    return [train for train in case.state.trains_on_line if train.number not in own]


def is_moving(train: Run) -> bool:
    return train.status == Run.Status.MOVING


def places_held(train: Run, atlas: Atlas) -> list[str]:
    """Where the train may be now, for all that the books know."""
    if not is_moving(train):
        return [train.place]
    return _onward(train, train.destination, atlas)


def control_sections(atlas: Atlas, places: Iterable[str]) -> list[Section]:
    touched = set(places)
    return [
        section
        for section in atlas.sections.values()
        if section.kind == "control" and not section.retired and touched & set(section.places)
    ]


def widened(atlas: Atlas, places: Iterable[str]) -> set[str]:
    """Every place of the control sections that these places lie in."""
    return {place for section in control_sections(atlas, places) for place in section.places}


def _onward(train: Run, destination: str, atlas: Atlas) -> list[str]:
    route = atlas.route(train.place, destination)
    has_left = train.moved_by and train.moved_by.values.get("movement") == "departure"
    return route[1:] if has_left and len(route) > 1 else route


def _route_left(case: Case) -> list[str]:
    """A permit that is judged again no longer claims what its train has since reported leaving."""
    if permit := case.state.without:
        trains = Run.objects.filter(line=case.state.line, number=case.values["train"])
        if passed := trains.filter(permit=permit).exclude(moved_by=permit).first():
            return _onward(passed, case.values["to"], case.atlas)
    return case.atlas.route(case.values["from"], case.values["to"])
