"""Guards that keep trains, shunting and work on the track out of each other's way."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.runs import is_moving, places_held, run_of, widened
from vulog.rulebook.guard_registry import guard


@guard(lasting=True)
def no_shunting_on_route(case: Case) -> Iterator[Objection]:
    """Shunting must have ended, with the points set back, at every place that the run touches."""
    places = run_of(case).places
    for item in case.state.items("shunting"):
        if item.values["place"] in places:
            yield Objection(
                _("%(place)s: a tolatás befejezését és a váltók visszaállítását nem jelentették."),
                {"place": case.atlas.places[item.values["place"]]},
                item.opened_by,
            )


@guard(lasting=True)
def no_point_work(case: Case) -> Iterator[Objection]:
    """No point work may go on in a control section that the run touches."""
    claimed = widened(case.atlas, run_of(case).places)
    for item in case.state.items("point-work"):
        if item.values["place"] in claimed:
            yield Objection(
                _("%(place)s: a váltógondozás befejezését nem jelentették."),
                {"place": case.atlas.places[item.values["place"]]},
                item.opened_by,
            )


@guard(lasting=True)
def no_train_running(case: Case) -> Iterator[Objection]:
    """No train may be moving in the control section of the entry's place."""
    section = widened(case.atlas, [case.values["place"]])
    for train in filter(is_moving, case.state.trains_on_line):
        if section.intersection(places_held(train, case.atlas)):
            yield Objection(
                _("A forgalomirányítási szakaszon vonat közlekedik: %(train)s."),
                {"train": train.number},
                train.permit,
            )


@guard(lasting=True)
def no_train_toward(case: Case) -> Iterator[Objection]:
    """No train may be under way to, from or through the entry's place."""
    for train in filter(is_moving, case.state.trains_on_line):
        if case.values["place"] in places_held(train, case.atlas):
            yield Objection(
                _("Erre a helyre vagy ezen át vonat kapott engedélyt: %(train)s."),
                {"train": train.number},
                train.permit,
            )


@guard(lasting=True)
def secured_at(case: Case, *, place: str) -> Iterator[Objection]:
    """Another train that is bound for `place`, or stands there, must be reported secured there."""
    for train in case.state.trains_on_line:
        bound_for = train.destination or train.place
        if bound_for == place and not train.secured and train.number != case.values["train"]:
            yield Objection(
                _("%(place)s: nem jelentették, hogy megérkezett és befékezett: %(train)s."),
                {"place": case.atlas.places[place], "train": train.number},
                train.moved_by,
            )


@guard()
def no_work_on_route(case: Case) -> Iterator[Objection]:
    """No possession, nor work that affects trains, should lie on the run."""
    places = set(run_of(case).places)
    for item in case.state.items("possession", "work"):
        section = case.atlas.sections.get(item.values.get("section", ""))
        on_route = item.values.get("place") in places or (
            section and len(places.intersection(section.places)) > 1
        )
        if on_route and item.values.get("affects_trains", True):
            yield Objection(
                _("A vonat útjában vágányzár vagy munkavégzés van."), conflict=item.opened_by
            )
