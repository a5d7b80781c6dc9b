"""Every change that an administrator makes is a record in the system book."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

from django.db.models import QuerySet

from vulog.ledger.chain import append, system_book_locked
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Book, BookKind, Record
from vulog.network.administrators import require_administrator
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.text.hungarian import fold


@contextmanager
def administering(by: Person, lines: Iterable[str] = ()) -> Iterator[None]:
    """One change at a time. `lines` are those whose set-up it touches."""
    with ExitStack() as locks:
        for line in sorted(lines):
            locks.enter_context(line_locked(line))
        locks.enter_context(system_book_locked())
        require_administrator(by)
        yield


def record_change(
    by: Person | None, kind: str, text: str, content: Mapping[str, Any], attempt: Attempt | None
) -> Record:
    return append(
        post=None,
        book=BookKind.SYSTEM,
        kind=kind,
        author=by,
        text=text,
        content=content,
        attempt=attempt,
    )


def differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """As a record's `changes` holds them."""
    return {
        name: {"from": before.get(name), "to": value}
        for name, value in after.items()
        if value != before.get(name)
    }


def system_records(words: str = "") -> QuerySet[Record]:
    records = Record.objects.filter(book=Book.SYSTEM).order_by("-number")
    for word in fold(words).split()[:10]:
        records = records.filter(folded__says=word)
    return records
