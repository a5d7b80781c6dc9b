"""Guards of a branch worked by one train, which locks in at an unstaffed junction station.

The branch is a section whose first place is the junction. The rulebook keeps three kinds of item:
a `main-line-run` from a grant until its train is in, a `lock-in`, and `open-points` after it.
"""

from collections.abc import Iterator
from datetime import timedelta

from django.utils.translation import gettext_lazy as _

from vulog.ledger.models import Record
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.general import latest_entry
from vulog.logbook.guards.runs import is_moving, numbers_of, other_trains
from vulog.rulebook.guard_registry import guard

_LIMITS = {
    "speed": ("max_speed", _("A sebesség legfeljebb %(limit)d km/h lehet, nem %(value)d.")),
    "length_m": ("max_length_m", _("A vonat legfeljebb %(limit)d m hosszú lehet, nem %(value)d.")),
    "axle_load_kn": (
        "max_axle_load_kn",
        _("A tengelyterhelés legfeljebb %(limit)d kN lehet, nem %(value)d."),
    ),
}


@guard(lasting=True)
def one_train_on_branch(case: Case, *, section: str) -> Iterator[Objection]:
    """No other train may run or stand beyond the junction."""
    beyond = set(case.atlas.sections[section].places[1:])
    for train in other_trains(case):
        sent_after_it = train.rescue and train.moved_at and train.moved_at > case.occurred_at
        if beyond & {train.place, train.destination} and not sent_after_it:
            yield Objection(
                _("A vonalon már van egy vonat: %(train)s."),
                {"train": train.number},
                train.moved_by,
            )


@guard()
def track_permit_checked(case: Case, *, duty: str, valid_minutes: int) -> Iterator[Objection]:
    if _permit_check(case, duty, valid_minutes) is None:
        yield Objection(_("A pályafenntartás engedélyének ellenőrzése nincs előjegyezve."))


@guard()
def maintenance_machine(case: Case, *, duty: str, valid_minutes: int) -> Iterator[Objection]:
    check = _permit_check(case, duty, valid_minutes)
    if check and not check.values["maintenance_machine"]:
        yield Objection(_("A vonalon csak pályafenntartási munkagép közlekedhet."), conflict=check)


@guard()
def within_line_limits(case: Case, *, duty: str, valid_minutes: int) -> Iterator[Objection]:
    """Speed, length and axle load, as checked, must not exceed the line's traits."""
    check = _permit_check(case, duty, valid_minutes)
    for name, (trait, message) in _LIMITS.items():
        limit = case.atlas.line.traits[trait]
        if check and check.values[name] > limit:
            yield Objection(message, {"limit": limit, "value": check.values[name]}, check)


@guard()
def main_line_free(case: Case) -> Iterator[Objection]:
    """Every other train that was granted the main line must have locked in or arrived."""
    own = numbers_of(case)
    for item in case.state.items("main-line-run"):
        if item.values["train"] not in own:
            yield Objection(
                _("Nem jelentették, hogy bezárkózott vagy megérkezett: %(train)s."),
                {"train": item.values["train"]},
                item.opened_by,
            )


@guard()
def branch_train_locked_in(case: Case) -> Iterator[Objection]:
    """Any other train gets the main line only while the branch's train is locked in."""
    if _is_branch_train(case) or case.state.items("lock-in"):
        return
    if opened := case.state.items("open-points"):
        yield Objection(
            _("A váltók felnyitása óta nem jelentettek bezárkózást."), conflict=opened[0].opened_by
        )
    elif trains := other_trains(case):
        yield Objection(
            _("Nem jelentették, hogy bezárkózott: %(train)s."),
            {"train": trains[0].number},
            trains[0].moved_by,
        )


@guard()
def points_reported_clamped(case: Case) -> Iterator[Objection]:
    """The branch's train leaves the junction only after a lock-in report."""
    concerned = "to" not in case.values or _is_branch_train(case)
    if concerned and not case.state.items("lock-in", "open-points"):
        yield Objection(
            _("Nem jelentették a váltók lezárását és a biztonsági betétek felhelyezését.")
        )


@guard()
def no_other_train_running(case: Case) -> Iterator[Objection]:
    """Nothing else may run, on the main line or the branch, while the points are opened."""
    standing = {train.number for train in case.state.trains_on_line if not is_moving(train)}
    leaving = {
        item.values["train"]
        for item in case.state.items("main-line-run")
        if "from" in item.values or item.values["train"] in standing
    }
    running = {item.values["train"]: item.opened_by for item in case.state.items("main-line-run")}
    running |= {train.number: train.permit for train in case.state.trains_on_line if train.permit}
    for number in sorted(running.keys() - leaving - numbers_of(case)):
        yield Objection(
            _("A vonalszakaszon más vonat közlekedik: %(train)s."),
            {"train": number},
            running[number],
        )


def _is_branch_train(case: Case) -> bool:
    locked_in = {item.values.get("train") for item in case.state.items("lock-in", "open-points")}
    on_line = {train.number for train in case.state.trains_on_line}
    return "from" in case.values or bool(numbers_of(case) & (locked_in | on_line))


def _permit_check(case: Case, duty: str, minutes: int) -> Record | None:
    """The latest check for this train, or else the latest of all if it names no train."""
    within = timedelta(minutes=minutes)
    check = latest_entry(case, duty, within, ("train",)) or latest_entry(case, duty, within)
    return check if check and check.values.get("train") in (None, case.values["train"]) else None
