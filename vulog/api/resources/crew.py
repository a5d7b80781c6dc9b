"""The crew's side of the cab, for a device that is not a browser. It needs no account."""

from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request
from rest_framework.serializers import BooleanField, CharField, IntegerField, ListField

from cab import codes
from cab.actions.entering import enter
from cab.actions.signing import sign_receipt
from cab.actions.stating import state_position
from cab.state.crew import Crew, crew_of
from vulog.api.endpoints import Endpoint, acts, reads
from vulog.api.shapes import Body, Shape, strings
from vulog.logbook.submission import Written
from vulog.network.signing import client_address
from vulog.refusals import NotAllowed


class PhoneSecret(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[Any, str]:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not codes.is_phone_secret(secret):
            raise AuthenticationFailed(_("Ide a telefon saját titka kell, „cab_” kezdettel."))
        return AnonymousUser(), secret

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class PhoneScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = PhoneSecret
    name = "phone"

    def get_security_definition(self, auto_schema: Any) -> dict[str, Any]:
        about = "The device makes it up: `cab_` and 32 to 100 random URL-safe characters."
        return {"type": "http", "scheme": "bearer", "description": about}


class CrewItem(Shape):
    text = CharField()
    origin = CharField(source="source", help_text="withdrawal, template, books or own.")


class ToSign(Shape):
    sending = IntegerField(source="sending.pk")
    subject = CharField()
    post = CharField(source="sending.order.post")
    text_sha256 = CharField(source="sending.sent.text_sha256")
    items = CrewItem(many=True)
    assets = strings(help_text="The names of the keys and devices that come with it.")


class GivenOrder(Shape):
    label = CharField(source="order.label")  # type: ignore[assignment]
    post = CharField(source="order.post")
    status = CharField()
    withdrawal_undelivered = BooleanField(help_text="It is withdrawn, but still binds the crew.")
    items = CrewItem(source="order.issued.items", many=True)


class CrewPlace(Shape):
    slug = CharField()
    name = CharField()


class CrewPage(Shape):
    is_in = BooleanField()
    is_waiting = BooleanField(help_text="Tell the dispatcher the `mark`.")
    mark = CharField(source="phone.mark")
    why_shut_out = CharField()
    must_state = BooleanField(help_text="Something is shown only after `state_position`.")
    places = CrewPlace(many=True)
    to_sign = ToSign(many=True)
    given = GivenOrder(many=True)


class CrewCode(Body):
    code = CharField(help_text="The dictated code, or what follows the # in a QR code.")


class Position(Body):
    train = CharField()
    place = CharField(help_text="On the open line, the last one that the train left.")
    open_line = BooleanField(default=False)
    standing = BooleanField()


class NewReceipt(Body):
    sending = IntegerField()
    text_sha256 = CharField()
    items = ListField(child=IntegerField(), help_text="The number of each item, from 1.")
    name = CharField()
    role = CharField(default="driver")
    keys_received = BooleanField(default=False)


class CrewReceipt(Shape):
    ref = CharField(source="record.ref")
    hash = CharField(source="record.hash")
    new = BooleanField(help_text="False if it had been signed already.")


class _ForTheCrew(Endpoint):
    """Each request can be repeated safely, so none takes an idempotency key."""

    authentication_classes = [PhoneSecret]
    permission_classes = []

    @property
    def secret(self) -> str:
        return str(self.request.auth)

    def crew(self) -> Crew:
        if crew := crew_of(self.secret):
            return crew
        raise NotAllowed(_("Ez a telefon nincs beléptetve. Írja be a kódot."))


class Page(_ForTheCrew):
    @reads("get_crew_page", CrewPage)
    def get(self) -> Crew:
        return self.crew()


class Entering(_ForTheCrew):
    @acts("enter_with_code", CrewCode, CrewPage)
    def post(self, code: str) -> Crew:
        enter(secret=self.secret, code=code, address=client_address(self.request) or "")
        return self.crew()


class Stating(_ForTheCrew):
    @acts("state_position", Position, CrewPage)
    def post(self, **given: Any) -> Crew:
        """A mismatch is `stale`, and the dispatcher is told of it."""
        state_position(secret=self.secret, **given)
        return self.crew()


class Signing(_ForTheCrew):
    @acts("sign_receipt", NewReceipt, CrewReceipt)
    def post(self, **given: Any) -> Written:
        return sign_receipt(secret=self.secret, **given)
