from vulog.audit.daily import books_in_use, verdict_on
from vulog.ledger.chain import head_of


def heads() -> dict[str, tuple[int, str]]:
    """The length and the last hash of each book that has records."""
    found = {book: head_of(book) for book in books_in_use().values_list("id", flat=True)}
    return {book: (length, last) for book, (length, last) in found.items() if length}


def damage() -> list[str]:
    """What is wrong with the chains, their checkpoints and the files that they name."""
    return [fault for book in books_in_use() if (fault := verdict_on(book).fault)]
