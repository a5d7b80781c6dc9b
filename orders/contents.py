"""The content of the order book's records, with types. No other module knows its keys."""

from typing import Any, Literal, Self

from vulog.ledger.entry import File, Part
from vulog.ledger.models import Record


class _Content(Part):
    @classmethod
    def of(cls, record: Record) -> Self:
        return cls.model_validate(record.content)


class Item(Part):
    text: str
    source: Literal["withdrawal", "template", "books", "own"]
    # The number of the template's clause that it is, or that it follows.
    place: int


class Offered(Part):
    """An open item of the books, as it was put to the issuer."""

    key: str
    text: str
    entry: str
    # The reason, if it was not printed.
    left_out: str = ""
    # The key of its notice, with the version.
    notice: str = ""
    # A supplement says that it is over.
    ended: bool = False


class Head(Part):
    """The last record of a book."""

    book: str
    number: int
    hash: str


class Issued(_Content):
    label: str
    code: str
    template: str
    values: dict[str, Any]
    items: tuple[Item, ...]
    opening: str
    enclosed: str
    route: tuple[str, ...]
    offers: tuple[Offered, ...]
    hands_over: tuple[str, ...]
    replaces: str | None
    meaning: str
    # Of the order book, then of the traffic log.
    heads: tuple[Head, ...]
    files: tuple[File, ...]
    # The SHA-256 of the certificate. An e-mail has none.
    seal: str
    # The order that a supplement cites.
    supplements: str = ""


class Sequel(_Content):
    """What every later record about an order has: the reference of its issue."""

    order: str

    @property
    def issue_number(self) -> int:
        return _number_in(self.order)


class Delivered(Sequel):
    values: dict[str, Any]
    # What it wrote in the traffic log.
    entries: tuple[str, ...]
    # In the cab: the crew's receipt, and the `text_hash` that it is for.
    receipt: str = ""
    text_hash: str = ""


class DeliveryVoided(Sequel):
    """A `void` that amends a delivery."""

    reason: str


class Withdrawn(Sequel):
    """By a new order, or with a reason and no new order if it never left the office."""

    by: str = ""
    by_label: str = ""
    reason: str = ""


class Printed(Sequel):
    count: int
    sha256: str


def _number_in(ref: str) -> int:
    return int(ref.rpartition("/")[2])
