"""What is settled about an entry before its values are read: who, where and when."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.ledger.models import Record
from vulog.logbook.state.line_state import LineState
from vulog.logbook.state.open_spans import LAST, Position
from vulog.logbook.submission import Submission
from vulog.network.models import Post
from vulog.refusals import Stale
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.fields.types import is_blank
from vulog.rulebook.models import Duty
from vulog.watch.models import Expectation


@dataclass(frozen=True, kw_only=True)
class Occasion:
    submission: Submission
    duty: Duty
    catalog: Catalog
    # The line as it stood at the event, without the entry.
    state: LineState
    replaces: Record | None
    # The inbox item that the entry confirms.
    confirmed: Expectation | None
    occurred_at: datetime
    time_error: str

    @property
    def post(self) -> Post:
        return self.submission.post

    @property
    def first_written_at(self) -> datetime:
        old = self.replaces
        return (old.origin or old).recorded_at if old else clock.now()

    @property
    def backdated(self) -> bool:
        if self.replaces and self.replaces.occurred_at == self.occurred_at:
            return self.replaces.entry.backdated
        earlier = self.occurred_at < clock.minute_of(self.first_written_at)
        return bool(self.submission.occurred_at) and earlier

    @property
    def given(self) -> dict[str, Any]:
        """What was typed, over the values of the entry that it corrects or confirms."""
        model = self.replaces or (self.confirmed.cause if self.confirmed else None)
        kept = {n: v for n, v in (model.values if model else {}).items() if n in self.duty.fields}
        return kept | dict(self.submission.values)

    @property
    def example(self) -> dict[str, Any]:
        """What a rehearsal's blank fields take."""
        if not self.submission.examples:
            return {}
        return dict(self.duty.example | self.duty.example_at.get(self.post.slug, {}))


def occasion_of(
    submission: Submission, duty: Duty, catalog: Catalog, replaces: Record | None
) -> Occasion:
    confirmed, now = _confirmed_by(submission), clock.minute_of(clock.now())
    model = replaces or (confirmed.cause if confirmed else None)
    occurred_at, error = model.occurred_at if model else now, ""
    try:
        occurred_at = _typed_time(submission, occurred_at if replaces else now) or occurred_at
    except ValueError as invalid:
        error = str(invalid)
    if replaces:
        at: Position | None = (occurred_at, replaces.origin_key)
    else:
        # What happens now sees all that is written, even if the server's clock has stepped back.
        at = (occurred_at, LAST) if occurred_at < now else None
    return Occasion(
        submission=submission,
        duty=duty,
        catalog=catalog,
        state=LineState(submission.post.line_id, at=at, without=replaces, catalog=catalog),
        replaces=replaces,
        confirmed=confirmed,
        occurred_at=occurred_at,
        time_error=error,
    )


def _typed_time(submission: Submission, near: datetime) -> datetime | None:
    if is_blank(submission.occurred_at):
        return None
    moment = read_moment(submission.occurred_at, near=near)
    if moment > clock.now():
        raise ValueError(
            _("Az esemény ideje nem lehet a jövőben. Ha korábbi napra gondol, írja ki a napot.")
        )
    return moment


def _confirmed_by(submission: Submission) -> Expectation | None:
    if submission.answers is None:
        return None
    found = Expectation.objects.select_related("cause").filter(
        pk=submission.answers,
        post=submission.post,
        duty=submission.duty,
        kind=Expectation.Kind.COUNTER_ENTRY,
        status__in=[Expectation.Status.OWED, Expectation.Status.WAIVED],
    )[:1]
    if not found:
        raise Stale(_("Ezt a közleményt már előjegyezték, vagy a másik fél visszavonta."))
    return found[0]
