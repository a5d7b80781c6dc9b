"""Who is, and who was, on duty; and from that, who may write."""

from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from vulog.database.plain_sql import fetch
from vulog.database.prepared import prepared
from vulog.logbook.models import Shift
from vulog.network.models import Person, Post, Role
from vulog.refusals import NotAllowed
from vulog.rulebook.models import Duty


def shift_at(post: Post) -> Shift | None:
    return next(iter(_open_shifts(post)), None)


@prepared
def _open_shifts(post: Post) -> QuerySet[Shift]:
    return Shift.objects.filter(post=post, closed_at=None).select_related("person")


def was_staffed(
    post: str, moment: datetime, *, record_id: int | None = None, and_at: datetime | None = None
) -> bool:
    """Within the minute in which a shift begins or ends, the order of writing decides."""
    order = 2**62 if record_id is None else record_id
    rows = fetch(
        "SELECT closed_at IS NULL, (closed_at, closed_by_id) > (%s, %s) FROM logbook_shift "
        "WHERE post_id = %s AND opened_at <= %s AND (opened_at < %s OR opened_by_id < %s) "
        "ORDER BY opened_at DESC, id DESC LIMIT 1",
        *(moment, order, post, moment, moment, order),
    )
    is_open, lasted = rows[0] if rows else (False, False)
    return bool(is_open or (lasted and (and_at is None or was_staffed(post, and_at))))


def staffed_posts(line: str) -> set[str]:
    rows = fetch("SELECT post_id FROM logbook_shift WHERE line_id = %s AND closed_at IS NULL", line)
    return {post for (post,) in rows}


def was_on_duty(person: Person, post: Post, moment: datetime) -> bool:
    """The minutes in which a shift begins and ends both belong to it."""
    latest = Shift.objects.filter(post=post, opened_at__lte=moment).order_by("-opened_at", "-pk")
    return any(
        shift.person_id == person.pk and (shift.closed_at or moment) >= moment
        for shift in latest[:2]
    )


def staffed_since(shift: Shift) -> datetime:
    """Back through the handovers before it, for a day at most."""
    since, earliest = shift.opened_at, shift.opened_at - timedelta(days=1)
    before = Shift.objects.filter(post=shift.post_id, opened_at__range=(earliest, since))
    for opened_at, closed_at in before.order_by("-opened_at").values_list("opened_at", "closed_at"):
        if closed_at == since:
            since = opened_at
    return since


def may_see(person: Person, post: Post) -> bool:
    """A grant withdrawn in mid-shift must not take the books from whoever is working with them."""
    return person.may_read(post) or (
        person.is_active
        and person.role == Role.DISPATCHER
        and Shift.objects.filter(post=post, closed_at=None, person=person).exists()
    )


def require_on_duty(person: Person, post: Post) -> None:
    """A shift is enough: a grant withdrawn in mid-shift must not strand the post."""
    serving = fetch(
        "SELECT person_id FROM logbook_shift WHERE post_id = %s AND closed_at IS NULL", post.slug
    )
    if not (person.is_active and person.role == Role.DISPATCHER and serving == [(person.pk,)]):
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
