"""Guards of a single-track section with a bridge that road and rail share."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.models import Run
from vulog.rulebook.guard_registry import guard


@guard()
def bridge_told(case: Case, *, valid_minutes: int) -> Iterator[Objection]:
    """The bridge must have been given the train's departure, and not have had it withdrawn."""
    if not (case.train and _still_holds(case.train.expected_departure, case, valid_minutes)):
        yield Objection(_("A vonat előrelátható indulási idejét nem közölték a hídőrrel."))


@guard()
def departs_as_told(case: Case, *, ahead_minutes: int, late_minutes: int) -> Iterator[Objection]:
    """The bridge needs its time to clear the road, and must not keep it closed in vain."""
    train = case.train
    if not (train and train.announced_at and train.expected_departure):
        return
    earliest = train.announced_at + timedelta(minutes=ahead_minutes)
    if case.occurred_at < earliest:
        yield Objection(
            _("A hídőr értesítése óta nem telt el %(minutes)d perc; legkorábbi indulás: %(time)s."),
            {"minutes": ahead_minutes, "time": f"{clock.local(earliest):%H:%M}"},
        )
    if case.occurred_at > train.expected_departure + timedelta(minutes=late_minutes):
        yield Objection(
            _("A vonat több mint %(minutes)d percet késik: közöljön új indulási időt a hídőrrel."),
            {"minutes": late_minutes},
        )


@guard()
def granted_by_neighbour(case: Case, *, valid_minutes: int) -> Iterator[Objection]:
    """A grant must be in the books, with no refusal or arrival after it."""
    if not (case.train and _still_holds(case.train.granted_at, case, valid_minutes)):
        yield Objection(_("A vonatra nincs engedély a szomszéd állomástól."))


@guard(lasting=True)
def previous_train_reported(case: Case) -> Iterator[Objection]:
    """Every train sent into the section, from either end, must have been reported in."""
    for train in _under_way(case):
        yield Objection(
            _("Erről a vonatról még nincs visszajelentés: %(train)s."),
            {"train": train.number},
            train.permit,
        )


@guard()
def no_rescue_under_way(case: Case) -> Iterator[Objection]:
    for train in _under_way(case):
        if train.rescue:
            yield Objection(
                _("A segélyvonat még úton van: %(train)s."), {"train": train.number}, train.permit
            )


def _under_way(case: Case) -> list[Run]:
    return [train for train in case.state.trains_on_line if train.status == Run.Status.MOVING]


def _still_holds(moment: datetime | None, case: Case, minutes: int) -> bool:
    return moment is not None and case.occurred_at - moment <= timedelta(minutes=minutes)
