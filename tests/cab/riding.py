"""A terse way to work both ends of the cab through the real actions."""

from cab import codes
from cab.actions import access, sending
from cab.actions.entering import enter
from cab.actions.signing import sign_receipt
from cab.actions.stating import state_position
from cab.state.crew import crew_of
from cab.state.dispatch import Dispatch
from tests.orders.giving import SERVICE, deliver, issue
from tests.support.shifts import dispatcher, new_key, post, write
from vulog.ledger.models import Record
from vulog.office.posts import switch_cab_from_shell

KAL, TRAIN, BACK, NAME = "kal-kapolna", SERVICE["train"], SERVICE["return_train"], "Próba Vezető"


def switch_on(*slugs, on=True):
    for slug in slugs:
        switch_cab_from_shell(post(slug), on=on)


def by_dispatcher(action, order, **given):
    return action(author=dispatcher(order.post_id), order=order, **{"key": new_key()} | given)


def send(order, **given):
    return by_dispatcher(sending.send_order, order, **given)


def admit(order, driver, admit=True):
    return by_dispatcher(access.decide_on_phone, order, phone=driver.crew.phone.pk, admit=admit)


def code_for(order):
    by_dispatcher(access.open_access, order)
    return Dispatch(order, with_code=True).code


def stage_of(order):
    return Dispatch(order).latest.stage


def count(kind):
    return Record.objects.filter(kind=kind).count()


def short_order(train=TRAIN, at=KAL, **given):
    return issue(at, "free-text", train=train, **given)


def permit(train, origin, to):
    write(KAL, "ready-report", train=train)
    return write(KAL, "departure-permit", train=train, to=to, override="próba", **{"from": origin})


def set_out():
    """The train leaves for Verpelét with its order on paper."""
    order = issue(KAL, "verpelet", **SERVICE)
    deliver(order)
    write(KAL, "driver-check-in", train=TRAIN)
    permit(TRAIN, KAL, "verpelet")
    return order


class Driver:
    def __init__(self, secret=None, address="192.0.2.1"):
        self.secret, self.address = secret or codes.new_phone_secret(), address

    @property
    def crew(self):
        return crew_of(self.secret)

    def enter(self, code):
        enter(secret=self.secret, code=code, address=self.address)
        return self

    def state(self, train=TRAIN, place=KAL, *, open_line=False, standing=True):
        state_position(
            secret=self.secret, train=train, place=place, open_line=open_line, standing=standing
        )
        return self

    def filled_in(self):
        """The receipt for the first thing on the page, ready to be sent."""
        one = self.crew.to_sign[0]
        return {
            "sending": one.sending.pk,
            "text_sha256": one.sending.sent.text_sha256,
            "items": list(range(1, len(one.items) + 1)),
            "name": NAME,
            "role": "driver",
        }

    def sign(self, form=None, **changed):
        return sign_receipt(secret=self.secret, **(form or self.filled_in()) | changed)


def reading(order, train=TRAIN, place=KAL, **given):
    """A driver who has just been shown the order."""
    send(order, **given)
    return Driver().enter(code_for(order)).state(train, place)
