"""The dispatcher's side of the cab."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, CharField, ChoiceField, IntegerField

from cab.actions import access, sending
from cab.models import Phone
from cab.state.dispatch import Dispatch
from cab.state.progress import Stage
from orders.models import Order
from orders.selectors import orders_of
from vulog.api.endpoints import Endpoint, reads, writes
from vulog.api.shapes import Body, Entry, RecordSummary, Shape, moment, optional_text, values_field
from vulog.ledger.models import Record
from vulog.logbook.state.shifts import shift_at

_PLACE = "Where the train stands, if the books are behind. Default: as the books have it."


class CabPhone(Shape):
    id = IntegerField()
    mark = CharField(help_text="The four digits that the phone shows.")
    cause = ChoiceField(Phone.Cause.values, allow_blank=True, help_text="Why it had to wait.")
    mismatch = RecordSummary(allow_null=True, help_text="Its last statement, if that did not fit.")


class CabSending(Shape):
    id = IntegerField(source="sending.pk")
    order = CharField(source="sending.order.label")
    duty = CharField(source="sending.sent.duty", help_text="Blank unless it is a countersignature.")
    stage = ChoiceField(Stage.values)
    needs_dictation = BooleanField()
    due_at = moment(source="sending.due_at")
    sent = RecordSummary(source="sending.record")
    opened = RecordSummary(source="sending.opened", allow_null=True)
    receipt = RecordSummary(source="sending.receipt", allow_null=True)


class Cab(Shape):
    is_usable = BooleanField(help_text="The post has it on, and the journey is not over.")
    address = CharField(help_text="Of the crew's page.")
    code = CharField(help_text="Only for a writing token of whoever is on duty.")
    phone = CabPhone(allow_null=True)
    waiting = CabPhone(many=True)
    sendings = CabSending(many=True)


class NewSending(Body):
    place = optional_text(_PLACE)
    keys_handed_over = BooleanField(required=False)


class NewCountersignature(Body):
    duty = CharField()
    values = values_field()
    place = optional_text(_PLACE)
    despite_warnings = BooleanField(required=False)


class PhoneDecision(Body):
    admit = BooleanField()


class _BesideAnOrder(Endpoint):
    def order(self) -> Order:
        return get_object_or_404(orders_of(self.here), code=self.kwargs["code"])


class OfOrder(_BesideAnOrder):
    @reads("get_cab", Cab)
    def get(self) -> Dispatch:
        """The cab of the train that the order is for."""
        shift, may_write = shift_at(self.here), getattr(self.request.auth, "may_write", False)
        on_duty = shift is not None and shift.person_id == self.person.pk
        return Dispatch(self.order(), with_code=on_duty and may_write)


class Opening(_BesideAnOrder):
    @writes("open_cab_access", None, Entry)
    def post(self, key: str) -> Record:
        """Sending opens it too. Read the code with `get_cab`."""
        return access.open_access(author=self.person, order=self.order(), key=key)


class Revoking(_BesideAnOrder):
    @writes("revoke_cab_access", None, Entry)
    def post(self, key: str) -> Record:
        return access.revoke_access(author=self.person, order=self.order(), key=key)


class Deciding(_BesideAnOrder):
    @writes("decide_on_cab_phone", PhoneDecision, Entry)
    def post(self, **given: Any) -> Record:
        """A phone that is admitted takes the place of the one before it."""
        phone = int(self.kwargs["id"])
        return access.decide_on_phone(author=self.person, order=self.order(), phone=phone, **given)


class SendingOrder(_BesideAnOrder):
    @writes("send_order_to_cab", NewSending, Entry)
    def post(self, **given: Any) -> Record:
        """It counts as not told until the receipt comes."""
        return sending.send_order(author=self.person, order=self.order(), **given)


class AskingCountersignature(_BesideAnOrder):
    @writes("ask_cab_countersignature", NewCountersignature, Entry)
    def post(self, **given: Any) -> Record:
        """The entry is written when the crew signs. Leave out the signer's name and role."""
        return sending.ask_countersignature(author=self.person, order=self.order(), **given)


class Recalling(_BesideAnOrder):
    @writes("recall_from_cab", None, Entry)
    def post(self, key: str) -> Record:
        which = int(self.kwargs["id"])
        return sending.recall(author=self.person, order=self.order(), sending=which, key=key)
