"""The one way into a book."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.db import transaction

from vulog import clock
from vulog.database.plain_sql import fetch, insert
from vulog.ledger import canonical
from vulog.ledger.entry import marks_of
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Book, BookKind, Record, RecordMark
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.text.hungarian import unaccented


def append(
    *,
    post: Post | None,
    book: str,
    kind: str,
    author: Person | None,
    text: str,
    content: Mapping[str, Any],
    occurred_at: datetime | None = None,
    duty: str = "",
    trains: Sequence[str] = (),
    assets: Sequence[str] = (),
    amends: Record | None = None,
    attempt: Attempt | None = None,
) -> Record:
    """Adds a record to the `book` (a `BookKind`) of the post, or with no post to the system book.

    `text` is Hungarian whatever the writer's language. Actions call this; views never do.
    """
    book_id = Book.id_of(post, book) if post else Book.SYSTEM
    with line_locked(post.line_id) if post else system_book_locked():
        length, previous = head_of(book_id)
        now = clock.now()
        body = {
            "format": canonical.FORMAT,
            "book": book_id,
            "number": length + 1,
            "previous": previous,
            "kind": kind,
            "occurred_at": clock.stamp(occurred_at or now),
            "recorded_at": clock.stamp(now),
            "author": author and {"username": author.username, "name": author.name},
            "text": text,
            "duty": duty,
            "trains": list(trains),
            "assets": list(assets),
            "amends": amends and amends.number,
            "origin": amends and (amends.body["origin"] or amends.number),
            "content": content,
        }
        encoded = canonical.encode(body)
        record = Record(
            canonical=encoded,
            hash=canonical.digest(encoded),
            post=post,
            author=author,
            amends=amends,
            origin_id=amends.origin_key if amends else None,
            key=attempt.key if attempt else None,
            request=attempt.request if attempt else "",
        )
        for column, value in columns_of(record.body).items():
            setattr(record, column, value)
        insert(record)
        for mark in sorted(marks_of(record.body)):
            RecordMark.objects.create(record=record, mark=mark)
    return record


def columns_of(body: Mapping[str, Any]) -> dict[str, Any]:
    """The columns that repeat parts of a record's canonical form."""
    trains: list[str] = [*body["trains"], "", ""]
    return {
        "book_id": body["book"],
        "number": body["number"],
        "kind": body["kind"],
        "occurred_at": datetime.fromisoformat(body["occurred_at"]),
        "recorded_at": datetime.fromisoformat(body["recorded_at"]),
        "text": body["text"],
        "duty": body["duty"],
        "train": trains[0],
        "other_train": trains[1],
        "assets": f" {' '.join(body['assets'])} " if body["assets"] else "",
        "folded": unaccented(f"{body['text']} {body['author']['name'] if body['author'] else ''}"),
    }


def head_of(book_id: str) -> tuple[int, str]:
    """The book's length and its last hash."""
    last = "SELECT number, hash FROM ledger_record WHERE book_id = %s ORDER BY number DESC LIMIT 1"
    rows = fetch(last, book_id)
    return rows[0] if rows else (0, canonical.NO_PREVIOUS)


@contextmanager
def system_book_locked() -> Iterator[None]:
    """Whoever needs a line's lock as well takes that one first."""
    with transaction.atomic():
        Book.objects.select_for_update().get(id=Book.SYSTEM)
        yield


def open_books(**_signal: object) -> None:
    """Gives every post its books."""
    kinds = [kind for kind in BookKind if kind != BookKind.SYSTEM]
    books = [
        Book(id=Book.id_of(post, kind), post=post, kind=kind)
        for post in Post.objects.all()
        for kind in kinds
    ]
    books.append(Book(id=Book.SYSTEM, kind=BookKind.SYSTEM))
    Book.objects.bulk_create(books, ignore_conflicts=True)
