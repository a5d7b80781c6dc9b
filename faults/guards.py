"""Guards about the order of things: an examination after its alarm, a report after that."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from vulog.ledger.models import Book, BookKind, Record
from vulog.logbook.draft.open_item import item_entry
from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.sentences import terms_of_record
from vulog.rulebook.formulas import holds
from vulog.rulebook.guard_registry import guard
from vulog.rulebook.words import Words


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
    earlier = _latest(case, after, since) if after else None
    latest = _latest(case, duty, earlier.position if earlier else since, of_item=of_item)
    if latest is None:
        yield Objection(message, conflict=earlier or opener)
    elif not holds(where, {"other": terms_of_record(latest, case.atlas, near=case.occurred_at)}):
        yield Objection(message, conflict=latest)


def _latest(
    case: Case, duty: str, since: tuple[datetime, int], *, of_item: bool = False
) -> Record | None:
    books = [Book.id_of(post, BookKind.TRAFFIC) for post in case.atlas.posts]
    records = Record.objects.standing().filter(
        book__in=books, duty=duty, occurred_at__range=(since[0], case.occurred_at)
    )
    train = case.values.get("train")
    fitting = [
        record
        for record in records
        if record.position > since
        and case.state.knows(record)
        and (not train or record.values.get("train", train) == train)
        and (not (of_item and case.item) or record.entry.item == case.item)
    ]
    return max(fitting, key=lambda record: record.position, default=None)
