"""In what capacity somebody signs on the phone: the same as for an order on paper."""

from django.utils import translation

from orders.actions.receipt import delivery_fields
from orders.models import Order
from vulog.rulebook.words import localized


def roles_for(order: Order) -> dict[str, str]:
    choices = delivery_fields(order)["receiver_role"].choices
    return {role: localized(label) for role, label in choices}


def role_on_record(order: Order, role: str) -> str:
    with translation.override("hu"):
        return roles_for(order)[role]
