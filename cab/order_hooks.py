"""Where the cab takes part in the life of an order."""

from django.utils.translation import gettext as _

from cab import codes
from cab.models import Sending
from cab.switch import is_on
from orders.extensions import CrewCode
from orders.history import history_of
from orders.models import Order
from orders.text.composition import Composition
from vulog.refusals import Stale

CAPTION = (
    "A menet oldala: a további rendelkezéseket telefonon is átveheti. Olvassa be, és mondja meg a "
    "szolgálattevőnek a megjelenő négy számjegyet."
)


def entrance_on_paper(made: Composition, code: str) -> CrewCode | None:
    if not is_on(made.post.slug):
        return None
    return CrewCode(codes.page_address(codes.entrance_of(code)), CAPTION)


def refuse_cancelling_what_was_read(order: Order, **_signal: object) -> None:
    """What the driver has read has left the office, so its withdrawal must reach them too."""
    if _was_read(order):
        raise Stale(
            _("Ezt a vezetőálláson már megnyitották. Csak új rendelkezéssel vonható vissza.")
        )
    earlier = history_of(order).replaced
    while earlier and not _was_read(earlier.order):
        earlier = earlier.replaced
    if earlier and not earlier.journey.is_over:
        cause = _(
            "Ez vonja vissza azt a rendelkezést, amelyet a vezetőálláson már megnyitottak: "
            "%(order)s. Kézbesítse, vagy cserélje újra."
        )
        raise Stale(cause % {"order": earlier.order})


def _was_read(order: Order) -> bool:
    opened = Sending.objects.filter(order=order, opened__isnull=False).select_related("record")
    return any(not one.sent.duty for one in opened)
