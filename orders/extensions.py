"""Where an app above this one adds to an order. It registers in its `AppConfig.ready`."""

from collections.abc import Callable
from dataclasses import dataclass

from django.dispatch import Signal

from orders.text.composition import Composition


@dataclass(frozen=True)
class CrewCode:
    """A further QR code on the printed order."""

    address: str
    caption: str


# Templates for the order's page. They see `order`, `history`, `post` and `on_duty`.
PANELS: list[str] = []

# Called with the text and the check code, before the order exists, and again on a retry.
CREW_CODES: list[Callable[[Composition, str], CrewCode | None]] = []

# Both are sent with `order` inside the action's transaction, so a refusal undoes the action.
order_issued = Signal()
order_cancelled = Signal()
