"""How far each sending has got. It is worked out from the books each time."""

from dataclasses import dataclass
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from cab.contents import Receipt
from cab.models import Access, Sending
from cab.selectors import access_to
from cab.state.trips import Trip
from cab.switch import is_on
from orders.contents import Item
from orders.models import Order
from vulog import clock
from vulog.ledger.models import Book, BookKind, Record
from vulog.network.models import Asset


class Stage(models.TextChoices):
    SENT = "sent", _("elküldve")
    OPENED = "opened", _("megnyitva")
    CONFIRMED = "confirmed", _("visszaigazolva")
    OVERDUE = "overdue", _("nincs visszaigazolás")
    UNREACHABLE = "unreachable", _("a vezetőállás nem érhető el")
    RECALLED = "recalled", _("visszahívva")
    REPLACED = "replaced", _("visszaigazolás előtt visszavonva")
    DONE_OTHERWISE = "done-otherwise", _("más módon közölve")
    VOIDED = "voided", _("a kézbesítést visszavonták")


@dataclass(frozen=True)
class Progress:
    sending: Sending
    trip: Trip
    # The journey's access that works now.
    access: Access | None

    @cached_property
    def stage(self) -> Stage:
        sending = self.sending
        if settled := self._settled():
            return settled
        if sending.access != self.access or not is_on(sending.order.post_id):
            return Stage.UNREACHABLE
        if sending.due_at < clock.now():
            return Stage.OVERDUE
        return Stage.OPENED if sending.opened_id else Stage.SENT

    @property
    def is_awaited(self) -> bool:
        """A late receipt is still a receipt, unless dictation came first."""
        return self.stage in (Stage.SENT, Stage.OPENED, Stage.OVERDUE)

    @property
    def needs_dictation(self) -> bool:
        return self.stage in (Stage.OVERDUE, Stage.UNREACHABLE)

    @property
    def is_settled(self) -> bool:
        return not (self.is_awaited or self.needs_dictation)

    def is_of(self, order: Order) -> bool:
        return self.sending.order_id == order.pk and not self.sending.sent.duty

    @property
    def subject(self) -> str:
        """How a record names it."""
        if self.sending.sent.duty:
            return f"Ellenjegyzés ({self.sending.record.number}. sor)"
        return self.sending.order.label

    @property
    def signer(self) -> str:
        return Receipt.of(self.sending.receipt).name if self.sending.receipt else ""

    @property
    def items(self) -> tuple[Item, ...]:
        wording = self.sending.sent.wording
        return (
            (Item(text=wording, source="own", place=0),)
            if wording
            else self.sending.order.issued.items
        )

    @property
    def assets(self) -> list[Asset]:
        return [self.trip.atlas.assets[slug] for slug in self.sending.sent.assets]

    def _settled(self) -> Stage | None:
        sending = self.sending
        if sending.recalled:
            return Stage.RECALLED
        if sending.sent.duty:
            if sending.receipt_id:
                return Stage.CONFIRMED
            return Stage.DONE_OTHERWISE if self._was_written_by_hand() else None
        history = self.trip.history_of(sending.order)
        # The delivery that follows a receipt, or a sending, is the one that answered it.
        later = [one for one in history.deliveries if one.pk > sending.record_id]
        if later and later[0] != history.delivery:
            return Stage.VOIDED
        if later:
            return Stage.CONFIRMED if sending.receipt_id else Stage.DONE_OTHERWISE
        return Stage.REPLACED if self.trip.why_undeliverable(sending.order) else None

    def _was_written_by_hand(self) -> bool:
        """The dispatcher gave up waiting and typed the name, so a signature would log it twice."""
        sending = self.sending
        since = Record.objects.filter(
            book=Book.id_of(sending.order.post, BookKind.TRAFFIC),
            duty=sending.sent.duty,
            kind=Record.ENTRY,
            pk__gt=sending.record_id,
            train__in=["", *self.trip.numbers],
        )
        by_hand = [one for one in since.standing() if not one.entry.annex.cab_receipt]
        assets = set(sending.sent.concerns)
        return any(not assets or assets & set(one.body["assets"]) for one in by_hand)


def progress_of(trip: Trip) -> list[Progress]:
    """The oldest first."""
    sendings = Sending.objects.filter(order__in=trip.orders).order_by("pk")
    related = ("record", "opened", "receipt", "access", "order__record", "order__post__line")
    found = list(sendings.select_related(*related))
    access = access_to(trip) if found else None
    return [Progress(sending, trip, access) for sending in found]
