"""Guards that any line can use, worded by its rulebook."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from typing import Any

from django.utils.translation import gettext_lazy as _

from vulog import clock
from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.draft.open_item import item_entry
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.matching import agree
from vulog.logbook.models import OpenItem
from vulog.logbook.sentences import terms_of_item, terms_of_record
from vulog.rulebook.formulas import holds
from vulog.rulebook.guard_registry import guard
from vulog.rulebook.words import Words


@guard()
def requires(case: Case, *, test: str, message: Words) -> Iterator[Objection]:
    """The entry's own values must pass the test."""
    if not holds(test, case.terms):
        yield Objection(message)


@guard(lasting=True)
def nothing_open(
    case: Case, *, kind: str, message: Words, same: tuple[str, ...] = (), where: str = ""
) -> Iterator[Objection]:
    """No item of the kind may be open. In `where`, `other` holds that item's values."""
    for item in _open_items(case, kind, same, where):
        yield Objection(message, conflict=item.opened_by)


@guard()
def something_open(
    case: Case, *, kind: str, message: Words, same: tuple[str, ...] = (), where: str = ""
) -> Iterator[Objection]:
    """An item of the kind must be open."""
    if not _open_items(case, kind, same, where):
        yield Objection(message)


@guard()
def logged_before(
    case: Case,
    *,
    duty: str,
    message: Words,
    minutes: int,
    same: tuple[str, ...] = (),
    where: str = "",
) -> Iterator[Objection]:
    """The line's latest entry of the duty within `minutes` must exist, and pass `where`."""
    latest = latest_entry(case, duty, timedelta(minutes=minutes), same)
    if latest is None or not _passes(
        case, where, terms_of_record(latest, case.atlas, near=case.occurred_at)
    ):
        yield Objection(message, conflict=latest)


@guard()
def logged_since(
    case: Case,
    *,
    duty: str,
    message: Words,
    after: str = "",
    where: str = "",
    of_item: bool = False,
    minutes: int = 24 * 60,
) -> Iterator[Objection]:
    """An entry of the duty must follow the opening of the item that this entry is about.

    With `after`, it must follow the latest entry of that duty as well. The newest such entry must
    pass `where`, in which `other` holds its values. With `of_item` it must be about the same item,
    not just the same train. Where no item is open, the last `minutes` count.
    """
    opener = item_entry(case.item)
    since = opener.position if opener else (case.occurred_at - timedelta(minutes=minutes), 0)
    earlier = _latest_since(case, after, since) if after else None
    latest = _latest_since(case, duty, earlier.position if earlier else since, of_item=of_item)
    if latest is None:
        yield Objection(message, conflict=earlier or opener)
    elif not holds(where, {"other": terms_of_record(latest, case.atlas, near=case.occurred_at)}):
        yield Objection(message, conflict=latest)


@guard()
def valid_exam(case: Case) -> Iterator[Objection]:
    """Whoever takes a post must not hold an expired exam on one of its instructions."""
    rulebooks = {rulebook.slug: rulebook for rulebook in case.catalog.rulebooks_at(case.post)}
    today = clock.local(case.occurred_at).date()
    for exam in case.person.qualifications.filter(rulebook__in=rulebooks, valid_until__lt=today):
        yield Objection(
            _("%(person)s vizsgája lejárt (%(day)s): %(rulebook)s."),
            {
                "person": case.person,
                "day": f"{exam.valid_until:%Y. %m. %d.}",
                "rulebook": rulebooks[exam.rulebook],
            },
        )


def latest_entry(
    case: Case, duty: str, within: timedelta, same: tuple[str, ...] = ()
) -> Record | None:
    """The newest entry of the duty in any book of the line that agrees on the `same` fields."""
    books = [Book.id_of(post, kind) for post in case.atlas.posts for kind in ("traffic", "fault")]
    recent = Record.objects.standing().filter(
        book__in=books, duty=duty, occurred_at__gte=case.occurred_at - within
    )
    records = sorted(case.state.counting(recent), key=lambda r: r.position, reverse=True)
    return next((record for record in records if agree(case.stated, record.values, same)), None)


def _latest_since(
    case: Case, duty: str, since: tuple[datetime, int], *, of_item: bool = False
) -> Record | None:
    books = [Book.id_of(post, BookKind.TRAFFIC) for post in case.atlas.posts]
    records = Record.objects.standing().filter(
        book__in=books, duty=duty, occurred_at__range=(since[0], case.occurred_at)
    )
    fitting = [
        record
        for record in case.state.counting(records)
        if record.position > since
        and ("train" not in record.values or agree(case.stated, record.values, ["train"]))
        and (not (of_item and case.item) or record.entry.item == case.item)
    ]
    return max(fitting, key=lambda record: record.position, default=None)


def _open_items(case: Case, kind: str, same: tuple[str, ...], where: str) -> list[OpenItem]:
    return [
        item
        for item in case.state.items(kind)
        if agree(case.stated, item.values, same)
        and (
            not where
            or _passes(case, where, terms_of_item(item, case.atlas, near=case.occurred_at))
        )
    ]


def _passes(case: Case, where: str, other: Mapping[str, Any]) -> bool:
    return holds(where, {**case.terms, "other": other})
