"""Guards that keep trains apart on a single line that has no block signalling."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.runs import is_moving, other_trains, places_held, run_of, widened
from vulog.rulebook.guard_registry import guard


@guard(lasting=True)
def one_train_in_motion(case: Case) -> Iterator[Objection]:
    """No other train may be moving in a control section that the run touches."""
    claimed = widened(case.atlas, run_of(case).places)
    for train in filter(is_moving, other_trains(case)):
        sent_after_it = (
            train.rescue and train.permit and train.permit.occurred_at > case.occurred_at
        )
        if claimed.intersection(places_held(train, case.atlas)) and not sent_after_it:
            yield Objection(
                _("A forgalomirányítási szakaszon már mozgásban van egy vonat: %(train)s."),
                {"train": train.number},
                train.permit,
            )


@guard(lasting=True)
def others_secured(case: Case) -> Iterator[Objection]:
    """A train at a place with the trait `securing` must be reported secured before one moves."""
    claimed = widened(case.atlas, run_of(case).places)
    for train in other_trains(case):
        if is_moving(train) or train.secured or train.place not in claimed:
            continue
        place = case.atlas.places[train.place]
        if place.traits.get("securing"):
            yield Objection(
                _("%(place)s: nem jelentették, hogy befékezett vagy kizárkózott: %(train)s."),
                {"place": place, "train": train.number},
                train.moved_by,
            )


@guard(lasting=True)
def running_line_clear(case: Case) -> Iterator[Objection]:
    """No train may stand on the running line ahead. A rescue train may run up to one."""
    run = run_of(case)
    ahead = set(run.places[:-1] if case.values.get("rescue") else run.places) - {run.origin}
    for train in other_trains(case):
        place = case.atlas.places[train.place]
        if not is_moving(train) and place.on_running_line and place.slug in ahead:
            yield Objection(
                _("%(place)s: a nyílt vonalon vonat áll: %(train)s."),
                {"place": place, "train": train.number},
                train.moved_by,
            )


@guard()
def every_train_reported_in(case: Case) -> Iterator[Objection]:
    """No arrival report may be outstanding, anywhere on the line."""
    for train in filter(is_moving, other_trains(case)):
        yield Objection(
            _("Erről a vonatról még nincs visszajelentés: %(train)s."),
            {"train": train.number},
            train.permit,
        )


@guard()
def starts_where_reported(case: Case) -> Iterator[Objection]:
    """Or the new permit would free a place that the train has not been reported out of."""
    former = case.state.train(case.values["arrived_as"]) if "arrived_as" in case.values else None
    for train in (case.train, former):
        if not (train and train.is_on_line):
            continue
        if train.place != case.values["from"] or (train is former and is_moving(train)):
            yield Objection(
                _("A naplók szerint nem áll az indulás helyén: %(train)s (%(place)s, %(status)s)."),
                {
                    "train": train.number,
                    "place": case.atlas.places[train.place],
                    "status": train.get_state_display(),
                },
                train.moved_by,
            )


@guard()
def within_permit(case: Case) -> Iterator[Objection]:
    """A train under way must not be reported from a place that its permit does not reach."""
    permit = case.train.permit if case.train else None
    if not permit or case.occurred_at < permit.occurred_at:
        return
    origin, destination = permit.values["from"], permit.values["to"]
    if case.values["place"] not in case.atlas.route(origin, destination):
        yield Objection(
            _("A vonat engedélye nem erre a helyre szól, hanem: %(origin)s – %(destination)s."),
            {"origin": case.atlas.places[origin], "destination": case.atlas.places[destination]},
            permit,
        )


@guard()
def was_permitted(case: Case) -> Iterator[Objection]:
    """A reported train should be under way, or already stand at the place."""
    train = case.train
    if not (
        train and train.is_on_line and (is_moving(train) or train.place == case.values["place"])
    ):
        yield Objection(_("A naplók szerint ez a vonat nem kapott indítási engedélyt."))
