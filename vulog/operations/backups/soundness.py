import hashlib

from vulog.ledger.chain import head_of
from vulog.ledger.models import Book, StoredFile
from vulog.ledger.verification import verify_book


def heads() -> dict[str, tuple[int, str]]:
    """The length and the last hash of each book that has records."""
    found = {book: head_of(book) for book in Book.objects.values_list("id", flat=True)}
    return {book: (length, last) for book, (length, last) in found.items() if length}


def damage() -> list[str]:
    """What is wrong with the chains and the stored files."""
    faults = [fault for book in Book.objects.order_by("id") if (fault := verify_book(book).fault)]
    return faults + [
        f"file {file.sha256}: it does not match its hash"
        for file in StoredFile.objects.iterator(chunk_size=4)
        if hashlib.sha256(file.content).hexdigest() != file.sha256
    ]
