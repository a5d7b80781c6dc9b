"""What is asked at a delivery: who took the order, when, and whether it was dictated."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from orders.catalog.particulars import DICTATED
from orders.models import Order
from vulog import clock
from vulog.logbook.matching import listed
from vulog.refusals import Invalid
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.fields.types import Setting
from vulog.rulebook.fields.values import Reading, read_values
from vulog.rulebook.loader import field_from
from vulog.rulebook.models import DutyField
from vulog.rulebook.schemas.rulebook import FieldSpec

CAB = "cab"
# The numbers of the items that were read back. It stands in for `read_back`.
TICKED = "items_read_back"
_WRITTEN: dict[str, dict[str, Any]] = {
    "receiver": {"type": "text", "label": "Az átvevő neve | Received by"},
    "receiver_role": {
        "type": "choice",
        "label": "Beosztása | Role",
        "default": "driver",
        "choices": {
            "driver": "mozdonyvezető | driver",
            "shunting-leader": "vonali tolatásvezető | shunting leader",
            "chief-conductor": "vezető jegyvizsgáló | chief conductor",
            "vehicle-driver": "járművezető | driver of the vehicle",
        },
    },
    "delivered_at": {
        "type": "time",
        "tense": "past",
        "label": "Időpont | Time",
        "hint": "Üresen: most | Blank: now",
        "required": False,
    },
    "dictated": {
        "type": "boolean",
        "default": False,
        "label": "Lediktáltam | Dictated",
        "hint": "Csak hangrögzítős vonalon | Only on a recorded line",
    },
    "read_back": {
        "type": "boolean",
        "label": "Helyesen visszaolvasta | Read back correctly",
        "required_when": "dictated",
    },
}
_FIELDS = {name: field_from(name, FieldSpec.model_validate(one)) for name, one in _WRITTEN.items()}


def delivery_fields(order: Order) -> dict[str, DutyField]:
    if order.number is None:
        return {name: _FIELDS[name] for name in ("receiver", "delivered_at")}
    return dict(_FIELDS)


def usual_receipt(order: Order) -> dict[str, Any]:
    """What a blank field means for this order. Keys go to the shunting leader."""
    return {
        "receiver_role": "shunting-leader" if order.issued.hands_over else "driver",
        "dictated": order.issued.values.get("way") == DICTATED,
    }


def read_receipt(order: Order, typed: Mapping[str, Any], *, hands_over: bool) -> Reading:
    """Raises `Invalid`."""
    usual = usual_receipt(order)
    setting = Setting(catalog_of(order.post.line).atlas, clock.minute_of(clock.now()))
    fields = delivery_fields(order)
    typed = dict(typed)
    ticked = typed.pop(TICKED, None)
    reading = read_values(fields, typed, setting, terms={}, fallback=usual)
    values, errors = reading.values, reading.errors
    given = values.get("delivered_at")
    if given and datetime.fromisoformat(given) < clock.minute_of(order.record.occurred_at):
        errors["delivered_at"] = _("A kézbesítés nem lehet korábbi a kiállításnál.")
    if not values.get("dictated"):
        values.pop("read_back", None)
        if usual["dictated"]:
            errors["dictated"] = _("Ez a rendelkezés diktálásra készült, nincs átadható példánya.")
    elif hands_over:
        errors["dictated"] = _("Diktálással nem adható át kulcs vagy eszköz. Kézbesítse papíron.")
    elif ticked is not None and values.get("read_back") is not False:
        _read_ticks(order, ticked, reading)
    elif values.get("read_back") is False:
        errors["read_back"] = _("Csak a helyes visszaolvasás után tekinthető értesítettnek.")
    if errors:
        raise Invalid(errors)
    return reading


def read_cab_receipt(order: Order, signer: str, role: str) -> Reading:
    """Raises `Invalid`."""
    setting = Setting(catalog_of(order.post.line).atlas, clock.minute_of(clock.now()))
    fields = {name: _FIELDS[name] for name in ("receiver", "receiver_role")}
    reading = read_values(fields, {"receiver": signer, "receiver_role": role}, setting, terms={})
    if reading.errors:
        names = {"receiver": "signer", "receiver_role": "role"}
        raise Invalid({names[name]: cause for name, cause in reading.errors.items()})
    reading.values["method"] = CAB
    return reading


def method_of(receipt: Mapping[str, Any]) -> str | None:
    """None for paper and e-mail."""
    return DICTATED if receipt.get("dictated") else receipt.get("method")


def _read_ticks(order: Order, ticked: object, reading: Reading) -> None:
    reading.errors.pop("read_back", None)
    numbers = list(range(1, len(order.issued.items) + 1))
    given = {str(one) for one in listed(ticked)}
    if missing := [str(n) for n in numbers if str(n) not in given]:
        cause = _("Ezeknek a pontoknak a visszaolvasása hiányzik: %(items)s.")
        reading.errors[TICKED] = cause % {"items": ", ".join(missing)}
    elif len(given) > len(numbers):
        reading.errors[TICKED] = _("A rendelkezésnek nincs ilyen pontja.")
    reading.values |= {"read_back": True, TICKED: numbers}
