"""What must have been said about a train before it gets a permission."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils.translation import gettext_lazy as _

from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.runs import control_sections, numbers_of, run_of, widened
from vulog.logbook.models import Run
from vulog.rulebook.guard_registry import guard


@guard()
def checked_in(case: Case, *, valid_minutes: int) -> Iterator[Objection]:
    """A check-in at either post serves, and does not lapse while the train is on the line."""
    train = case.train
    if train and train.checked_in_at and train.is_on_line:
        return
    if not (train and _recent(train.checked_in_at, case, valid_minutes)):
        yield Objection(_("A mozdonyvezető nem jelentkezett be."))


@guard()
def reported_ready(case: Case, *, valid_minutes: int) -> Iterator[Objection]:
    """Each departure uses up one ready report."""
    if not (case.train and _recent(case.train.ready_at, case, valid_minutes)):
        yield Objection(_("A vonatot erre az indulásra nem jelentették készre."))


@guard()
def in_contact(case: Case, *, kind: str) -> Iterator[Objection]:
    """No item of the kind may be open for the train, under either of its numbers."""
    own = numbers_of(case)
    for item in case.state.items(kind):
        if item.values["train"] in own:
            yield Objection(
                _("A vonat személyzetével nem lehet értekezni."), conflict=item.opened_by
            )


@guard()
def line_granted(case: Case, *, valid_minutes: int) -> Iterator[Objection]:
    """A run that touches two control sections needs a grant. The way back needs its own."""
    if len(control_sections(case.atlas, run_of(case).places)) < 2:
        return
    train = case.train
    granted = train and _recent(train.granted_at, case, valid_minutes)
    if not granted or (train and _moved_since_grant(train) and _granted_other_way(train, case)):
        yield Objection(_("A vonatra nincs engedély a másik forgalomirányítótól."))


@guard()
def granted_this_way(case: Case) -> Iterator[Objection]:
    train = case.train
    crosses = len(control_sections(case.atlas, run_of(case).places)) > 1
    if train and crosses and not _moved_since_grant(train) and _granted_other_way(train, case):
        yield Objection(_("Az engedély az ellenkező irányra szól."), conflict=train.grant)


@guard()
def not_promised_to_another(case: Case) -> Iterator[Objection]:
    """The line should not have been granted to a train that has yet to start."""
    claimed, own = widened(case.atlas, run_of(case).places), numbers_of(case)
    for train in case.state.trains_expected:
        if train.grant and train.number not in own and train.grant.values["to"] in claimed:
            yield Objection(
                _("A szakaszra már engedélyt kapott egy másik vonat: %(train)s."),
                {"train": train.number},
                train.grant,
            )


@guard()
def own_section(case: Case) -> Iterator[Objection]:
    """The post should control at least one of the sections that the permission touches."""
    sections = control_sections(case.atlas, run_of(case).places)
    if all(section.controller != case.post.slug for section in sections):
        yield Objection(_("Ez a másik forgalomirányító szakasza."))


def _recent(moment: datetime | None, case: Case, minutes: int) -> bool:
    return moment is not None and case.occurred_at - moment <= timedelta(minutes=minutes)


def _moved_since_grant(train: Run) -> bool:
    moved, grant = train.moved_by, train.grant
    return bool(moved and grant and moved.origin_key > grant.origin_key)


def _granted_other_way(train: Run, case: Case) -> bool:
    toward = widened(case.atlas, [case.values["to"]])
    return train.grant is not None and train.grant.values["to"] not in toward
