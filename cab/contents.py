"""The cab's records in the order book, with types. No other module knows their keys."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from orders.contents import Sequel
from vulog.ledger.entry import Moment


class Kind(models.TextChoices):
    ACCESS = "cab-access", _("Vezetőállás: hozzáférés")
    SENT = "cab-sent", _("Vezetőállás: elküldve")
    RECALLED = "cab-recalled", _("Vezetőállás: visszahívva")
    MISMATCH = "cab-mismatch", _("Vezetőállás: eltérő bejelentkezés")
    OPENED = "cab-opened", _("Vezetőállás: megnyitva")
    OVERDUE = "cab-overdue", _("Vezetőállás: nincs visszaigazolás")
    RECEIPT = "cab-receipt", _("Vezetőállás: visszaigazolás")


class AccessChanged(Sequel):
    # opened, revoked, phone-admitted, phone-waiting or phone-dismissed
    change: str
    phone: int | None = None


class Sent(Sequel):
    text_sha256: str
    due_at: Moment
    # Where the dispatcher knows the train to stand. Blank leaves it to the books.
    place: str = ""
    # What the crew is to acknowledge with the order.
    assets: tuple[str, ...] = ()
    # Of a countersignature: the entry that will be written, and its sentence without the name.
    duty: str = ""
    asked: dict[str, Any] | None = None
    wording: str = ""
    concerns: tuple[str, ...] = ()


class AboutSending(Sequel):
    sent: str


class Stated(Sequel):
    """What a driver said of the train. An opening names its sending too."""

    phone: int
    train: str
    place: str
    open_line: bool
    standing: bool
    sent: str = ""


class Receipt(AboutSending):
    opened: str
    phone: int
    text_sha256: str
    # The numbers of the items that were confirmed: all of them.
    items: tuple[int, ...]
    assets: tuple[str, ...]
    name: str
    role: str
