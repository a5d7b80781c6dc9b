"""A checkpoint that is kept elsewhere exposes any later rewriting of the book up to it."""

import json
from base64 import b64encode
from collections.abc import Iterable, Mapping

from django.db.models import Max, OuterRef, QuerySet, Subquery

from vulog import clock
from vulog.ledger import canonical
from vulog.ledger.keys import SigningKey, is_signed
from vulog.ledger.models import Book, Checkpoint, Record, TimeStamp

Heads = Mapping[str, tuple[int, str]]


def heads_of(books: Iterable[str]) -> dict[str, tuple[int, str]]:
    """Each book's length and last hash. One statement reads them all at one instant, lock-free."""
    last = Record.objects.filter(book=OuterRef("pk")).order_by("-number")[:1]
    rows = Book.objects.filter(pk__in=list(books)).order_by("pk")
    heads = rows.values_list("pk", Subquery(last.values("number")), Subquery(last.values("hash")))
    return {book: (length or 0, head or canonical.NO_PREVIOUS) for book, length, head in heads}


def sign_heads(heads: Heads, occasion: str, key: SigningKey) -> list[Checkpoint]:
    """Unsaved checkpoints of the books that are not empty."""
    now = clock.now()
    checkpoints = [
        Checkpoint(book_id=book, length=length, head=head, signed_at=now, occasion=occasion)
        for book, (length, head) in heads.items()
        if length
    ]
    for checkpoint in checkpoints:
        checkpoint.key = key.public
        checkpoint.signature = key.sign("checkpoint", checkpoint.statement.encode())
    return checkpoints


def take_checkpoints(heads: Heads, occasion: str, key: SigningKey) -> None:
    Checkpoint.objects.bulk_create(sign_heads(heads, occasion, key))


def newest_of(checkpoints: QuerySet[Checkpoint]) -> QuerySet[Checkpoint]:
    """One for each book."""
    newest = checkpoints.order_by().values("book").annotate(newest=Max("pk")).values("newest")
    return Checkpoint.objects.filter(pk__in=newest).order_by("book")


def checkpoint_file(checkpoints: Iterable[Checkpoint]) -> bytes:
    """What `verify_audit --checkpoint` reads."""
    listed = list(checkpoints)
    keys = [one.pk for one in listed if one.pk] or [0]
    stamps = TimeStamp.objects.filter(pk__gte=min(keys), pk__lte=max(keys))
    stamps = stamps.filter(checkpoint__book__in={one.book_id for one in listed})
    tokens = {stamp.pk: {"time_stamp": b64encode(stamp.token).decode()} for stamp in stamps}
    signed = [
        {"statement": one.statement, "key": one.key, "signature": one.signature}
        | tokens.get(one.pk, {})
        for one in listed
    ]
    file = {"format": "vulog-checkpoints", "version": 1, "checkpoints": signed}
    return json.dumps(file, indent=1).encode() + b"\n"


def contradiction_in(book: Book, first: int = 1, last: int | None = None) -> str:
    """How the live book departs from its stored checkpoints of these lengths, if it does."""
    stored = book.checkpoints.filter(length__gte=first, **({"length__lte": last} if last else {}))
    at_length = Record.objects.filter(book=book, number=OuterRef("length")).values("hash")
    for one in stored.annotate(found=Subquery(at_length)).order_by("pk").iterator():
        signed = f"the checkpoint of {clock.stamp(one.signed_at)}"
        if not is_signed(one.key, "checkpoint", one.statement.encode(), one.signature):
            return f"{book.id}/{one.length}: {signed} does not match its signature"
        if one.found is None:
            return f"{book.id}/{one.length}: {signed} covers this record, and it is gone"
        if one.found != one.head:
            return f"{book.id}/{one.length}: the book up to here is not what {signed} covers"
    return ""
