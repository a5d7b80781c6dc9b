"""The outcome of the daily verification, and what a person may see of checkpoints and exports."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import QuerySet

from vulog import clock
from vulog.audit.filtering import Territory
from vulog.audit.models import DailyAudit, Export
from vulog.ledger.models import Checkpoint
from vulog.network.models import Person

OVERDUE_AFTER = timedelta(hours=36)


@dataclass(frozen=True)
class Verification:
    """`faults` holds a line of English for each bad book's id, and for "key"."""

    checked_at: datetime | None
    faults: dict[str, str]

    @property
    def alarm(self) -> bool:
        return bool(self.faults)

    @property
    def overdue(self) -> bool:
        return self.checked_at is not None and clock.now() - self.checked_at > OVERDUE_AFTER


def last_verification() -> Verification:
    # Raw: every search asks this, and building the query would cost more than running it.
    newest = (
        "SELECT * FROM audit_dailyaudit WHERE finished_at IS NOT NULL ORDER BY day DESC LIMIT 1"
    )
    audit = next(iter(DailyAudit.objects.raw(newest)), None)
    return Verification(audit.finished_at, audit.faults) if audit else Verification(None, {})


def checkpoints_for(person: Person) -> QuerySet[Checkpoint]:
    return Checkpoint.objects.filter(book__post__in=list(Territory(person).posts))


def exports_of(person: Person) -> QuerySet[Export]:
    """The newest first."""
    return Export.objects.filter(person=person).select_related("record").order_by("-record_id")
