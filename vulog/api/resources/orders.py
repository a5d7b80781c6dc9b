import io
from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, CharField, ChoiceField, DictField, IntegerField

from orders import models
from orders.actions.cancel import cancel_order
from orders.actions.deliver import deliver_order
from orders.actions.issue import issue_order
from orders.actions.log_print import log_print
from orders.actions.void_delivery import void_delivery
from orders.catalog.templates import template_at, templates_at
from orders.history import History, Status, histories_of, history_of
from orders.selectors import file_of, orders_of
from orders.staleness import Change, changes_in
from orders.text import request
from orders.text.composition import Composition, compose
from orders.text.starting import request_for
from vulog.api.endpoints import FILE, Endpoint, pages, previews, reads, writes
from vulog.api.field_schemas import schema_of_fields
from vulog.api.shapes import (
    Author,
    Body,
    Entry,
    RecordSummary,
    Shape,
    moment,
    optional_text,
    strings,
    values_field,
)
from vulog.ledger.models import Record
from vulog.logbook.state.line_state import LineState
from vulog.network.signing import sign
from vulog.rulebook.catalog import catalog_of

_AFTER = "The template's clause that it follows; 0 is first."


class OrderTemplate(Shape):
    template = CharField(source="template.slug")
    title = CharField(source="template")
    section = CharField(source="template.section")
    schema = DictField(help_text="JSON Schema of its `values`.")


class OrderItem(Shape):
    text = CharField()
    source = CharField(help_text="withdrawal, template, books or own")  # type: ignore[assignment]


class Order(Shape):
    code = CharField(source="order.code")
    label = CharField(source="order.label")  # type: ignore[assignment]
    ref = CharField(source="order.record.ref")
    status = ChoiceField(Status.values)
    template = CharField(source="order.issued.template", help_text="rulebook/slug@version")
    trains = strings(source="order.trains")
    text = CharField(source="order.record.text")
    values = DictField(source="order.issued.values")
    issued_at = moment(source="order.record.occurred_at")
    issued_by = Author(source="order.record.body.author")
    file = DictField(
        source="order.file.as_stored", child=CharField(), help_text="sha256, name, media_type"
    )
    delivery = RecordSummary(allow_null=True)
    withdrawal = RecordSummary(allow_null=True)
    withdrawal_undelivered = BooleanField(help_text="It is withdrawn, and still binds its crew.")
    cancellation = RecordSummary(allow_null=True)
    items = OrderItem(source="order.issued.items", many=True)
    text_hash = CharField(source="order.text_hash")
    supplements = CharField(
        source="order.issued.supplements", help_text="The `ref` of the order that it adds to."
    )


class OrderChange(Shape):
    how = CharField(help_text="appeared, changed or ended")
    key = CharField()
    text = CharField()


class OrderStart(Body):
    template = CharField()
    train = optional_text("The run that it is for.")


class StartedOrder(Shape):
    template = CharField()
    values = DictField()


class OwnItem(Body):
    text = CharField()
    after = IntegerField(required=False, help_text=f"{_AFTER} Default: last.")


class Decision(Body):
    left_out = BooleanField(required=False)
    reason = optional_text("Why it is left out.")
    after = IntegerField(required=False, help_text=f"{_AFTER} Default: where the train meets it.")


class DraftOrder(Body):
    template = CharField()
    values = values_field()
    own_items = OwnItem(many=True, default=list)
    decisions = DictField(child=Decision(), default=dict, help_text="By an offer's `key`.")


class NewOrder(DraftOrder):
    seen = CharField(help_text="The preview's `digest`: only that text is signed.")
    password = CharField(trim_whitespace=False, max_length=200, help_text="The issuer's signature.")


class Offer(Shape):
    """An open item of the books that the crew should be told of."""

    key = CharField()
    text = CharField()
    told = BooleanField(help_text="The template's own clauses say it.")


class OrderPreview(Shape):
    text = CharField()
    digest = CharField()
    offers = Offer(many=True)
    errors = DictField(child=CharField())  # type: ignore[assignment]


class Delivery(Body):
    values = DictField(
        help_text="receiver; receiver_role, delivered_at, dictated, read_back or items_read_back."
    )


class OrderCancellation(Body):
    reason = CharField()


class DeliveryVoid(Body):
    reason = CharField()
    seen = optional_text("The `ref` of the delivery that is meant. Any other is `stale`.")
    countersigned_by = optional_text("Whoever countersigned the keys, named again.")


class Templates(Endpoint):
    pagination_class = None

    @reads("list_order_templates", OrderTemplate(many=True), tags=["orders"])
    def get(self) -> list[dict[str, Any]]:
        atlas = catalog_of(self.here.line).atlas
        return [
            {"template": template, "schema": schema_of_fields(template.fields, atlas)}
            for template in templates_at(self.here).values()
        ]


class Previewing(Endpoint):
    @previews("preview_order", DraftOrder, OrderPreview)
    def post(self, **given: Any) -> Composition:
        """The text that would be signed. It writes nothing."""
        return compose(self.here, request.OrderRequest.from_json(given))


class Starting(Endpoint):
    @previews("start_order", OrderStart, StartedOrder)
    def post(self, template: str, train: str = "") -> request.OrderRequest:
        """The values that the books already know for a new order. It writes nothing."""
        return request_for(self.here, template_at(self.here, template), train)


class Orders(Endpoint):
    @pages("list_orders", Order)
    def get(self) -> list[History]:
        return histories_of(self.paginate_queryset(orders_of(self.here)) or [])

    @writes("issue_order", NewOrder, Order)
    def post(self, key: str, seen: str, password: str, **given: Any) -> History:
        """Signs and numbers it. To withdraw an order, issue another with `replaces`."""
        order = issue_order(
            post=self.here,
            signature=sign(self.person, password),
            request=request.OrderRequest.from_json(given),
            seen=seen,
            key=key,
        )
        return history_of(order)


class _OfOneOrder(Endpoint):
    def order(self) -> models.Order:
        return get_object_or_404(orders_of(self.here), code=self.kwargs["code"])


class OneOrder(_OfOneOrder):
    @reads("get_order", Order)
    def get(self) -> History:
        return history_of(self.order())


class Untold(_OfOneOrder):
    pagination_class = None

    @reads("list_order_changes", OrderChange(many=True), tags=["orders"])
    def get(self) -> list[Change]:
        """What its crew has not been told. The template `supplement` holds just that."""
        history = history_of(self.order())
        return changes_in(history, LineState(self.here.line_id)) if history.is_live else []


class Cancelling(_OfOneOrder):
    @writes("cancel_order", OrderCancellation, Entry)
    def post(self, **given: Any) -> Record:
        """Cancels an order that never left the office."""
        return cancel_order(author=self.person, order=self.order(), **given)


class Delivering(_OfOneOrder):
    @writes("deliver_order", Delivery, Entry)
    def post(self, **given: Any) -> Record:
        """It also writes the traffic log's entry, and issues the keys that go with the order."""
        return deliver_order(author=self.person, order=self.order(), **given)


class VoidingDelivery(_OfOneOrder):
    @writes("void_delivery", DeliveryVoid, Entry)
    def post(self, **given: Any) -> Record:
        """Voids a mistaken delivery and its entries in the log. It can then be made again."""
        return void_delivery(author=self.person, order=self.order(), **given)


class Printing(_OfOneOrder):
    @writes("print_order", None, FILE)
    def post(self, key: str) -> FileResponse:
        """The sealed PDF, or the e-mail. Every print is logged, so this is a write."""
        order = self.order()
        log_print(person=self.person, order=order, key=key)
        return FileResponse(
            io.BytesIO(file_of(order)),
            as_attachment=True,
            filename=order.file.name,
            content_type=order.file.media_type,
        )
