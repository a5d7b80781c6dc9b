"""Who is, and who was, on duty; and from that, who may write."""

from datetime import datetime

from django.utils.translation import gettext as _

from vulog.logbook.models import Shift
from vulog.network.models import Person, Post, Role
from vulog.refusals import NotAllowed
from vulog.rulebook.models import Duty


def shift_at(post: Post) -> Shift | None:
    shifts = Shift.objects.filter(post=post, closed_at=None).select_related("person")[:1]
    return shifts[0] if shifts else None


def was_staffed(post: str, moment: datetime, *, record_id: int | None = None) -> bool:
    """Within the minute in which a shift begins or ends, the order of writing decides."""
    event = (moment, float("inf") if record_id is None else record_id)
    latest = Shift.objects.filter(post=post, opened_at__lte=moment).order_by("-opened_at", "-pk")
    spans = latest.values_list("opened_at", "opened_by", "closed_at", "closed_by")[:3]
    return any(
        (opened_at, opened_by) < event and (closed_at is None or event < (closed_at, closed_by))
        for opened_at, opened_by, closed_at, closed_by in spans
    )


def require_on_duty(person: Person, post: Post) -> None:
    """A shift is enough: a grant withdrawn in mid-shift must not strand the post."""
    serving = Shift.objects.filter(post=post, closed_at=None, person=person)
    if not (person.is_active and person.role == Role.DISPATCHER and serving.exists()):
        raise NotAllowed(
            _("Ön nincs szolgálatban itt: %(post)s. Előbb vegye át a szolgálatot.") % {"post": post}
        )


def require_may_take(person: Person, post: Post) -> None:
    if person.role != Role.DISPATCHER or not person.may_read(post) or post.retired:
        raise NotAllowed(
            _("%(person)s nem teljesíthet szolgálatot itt: %(post)s.")
            % {"person": person, "post": post}
        )


def require_may_write(person: Person, post: Post, duty: Duty) -> None:
    if person.role == Role.INSPECTOR:
        if duty.written_by != "inspector" or not person.may_read(post):
            raise NotAllowed(_("Az ellenőr csak ellenőrzést jegyezhet elő, a saját körzetében."))
    else:
        require_on_duty(person, post)
