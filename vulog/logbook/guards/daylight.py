"""Darkness, worked out from the `latitude` and `longitude` in the line's traits."""

from collections.abc import Iterator

from astral import Observer, sun

from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.first_release import Scope
from vulog.rulebook.guard_registry import guard
from vulog.rulebook.words import Words


@guard()
def daylight(
    case: Case, *, degrees_below_horizon: float, message: Words, section: str = ""
) -> Iterator[Objection]:
    """It must not be dark. With `section`, only for a run that uses its open line."""
    places = case.atlas.sections[section].places if section else []
    if section and len(set(Scope.of(case)["passage"]).intersection(places)) < 2:
        return
    traits = case.atlas.line.traits
    observer = Observer(float(traits["latitude"]), float(traits["longitude"]))
    if sun.elevation(observer, case.occurred_at, with_refraction=False) < -degrees_below_horizon:
        yield Objection(message)
