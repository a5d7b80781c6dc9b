"""The dispatcher puts an order, or an entry to countersign, on the crew's page."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from cab.actions.access import access_for
from cab.actions.book import note
from cab.contents import AboutSending, Kind, Sent
from cab.countersigning import assets_in, hash_of, require_fit_to_sign
from cab.models import Access, Sending
from cab.state.progress import Progress, progress_of
from cab.state.trips import Trip
from orders.actions.deliver import still_to_hand_over
from orders.models import Order
from vulog import clock
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Record
from vulog.logbook.state.shifts import require_on_duty
from vulog.network.locking import line_locked
from vulog.network.models import Person
from vulog.refusals import Invalid, Stale


def send_order(
    *, author: Person, order: Order, key: str, place: str = "", keys_handed_over: bool = False
) -> Record:
    """Sent again, it starts afresh. `place` is where the train stands, if the books are behind."""
    attempt = Attempt.of(author, key, Kind.SENT, order.record.ref, place, keys_handed_over)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        trip = Trip(order)
        access = access_for(author, trip)
        if cause := trip.why_undeliverable(order):
            raise Stale(cause)
        assets = still_to_hand_over(order)
        if assets and not keys_handed_over:
            cause = _("Kulcs vagy eszköz is jár vele. Csak azok átadása után küldhető el.")
            raise Invalid({"keys_handed_over": cause})
        for earlier_one in progress_of(trip):
            if earlier_one.is_of(order) and not earlier_one.sending.receipt_id:
                Sending.objects.filter(pk=earlier_one.sending.pk).update(recalled=True)
        text = (
            f"{order.label}: elküldve a vezetőállásra. A visszaigazolásig nem tekinthető közöltnek."
        )
        facts = {"text_sha256": order.text_hash, "assets": tuple(assets)}
        return _send(author, trip, access, text, facts | {"place": place}, attempt)


def ask_countersignature(
    *,
    author: Person,
    order: Order,
    duty: str,
    values: Mapping[str, Any],
    key: str,
    place: str = "",
    despite_warnings: bool = False,
) -> Record:
    """The entry is written when the crew of the order's train signs it, and not before."""
    attempt = Attempt.of(author, key, Kind.SENT, order.record.ref, place, duty, values)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        trip = Trip(order)
        access = access_for(author, trip)
        asked = {name: value for name, value in values.items() if value not in ("", [], None)}
        preview = require_fit_to_sign(author, order.post, duty, asked, despite_warnings)
        wording = preview.sentence
        if any(one.is_awaited and one.sending.sent.wording == wording for one in progress_of(trip)):
            raise Stale(_("Ugyanez a bejegyzés már ellenjegyzésre vár a vezetőálláson."))
        facts: dict[str, Any] = {
            "text_sha256": hash_of(wording),
            "duty": duty,
            "asked": asked,
            "wording": wording,
        }
        facts["concerns"] = assets_in(preview)
        text = f"Ellenjegyzésre elküldve a vezetőállásra: {wording}"
        return _send(author, trip, access, text, facts | {"place": place}, attempt)


def recall(*, author: Person, order: Order, sending: int, key: str) -> Record:
    """Takes off the crew's page what has not been confirmed."""
    attempt = Attempt.of(author, key, Kind.RECALLED, order.record.ref, sending)
    with line_locked(order.post.line_id):
        if earlier := attempt.earlier():
            return earlier
        require_on_duty(author, order.post)
        one = _unsettled(order, sending)
        one.sending.recalled = True
        one.sending.save(update_fields=["recalled"])
        about = one.sending.order
        content = AboutSending(order=about.record.ref, sent=one.sending.record.ref)
        text = f"{one.subject}: visszaigazolás nélkül visszahívva a vezetőállásról."
        return note(about, Kind.RECALLED, text, content, author, attempt)


def _unsettled(order: Order, sending: int) -> Progress:
    for one in progress_of(Trip(order)):
        is_ours = one.sending.order.post_id == order.post_id
        if one.sending.pk == sending and is_ours and not one.is_settled:
            return one
    raise Stale(_("Ez már nem vár visszaigazolásra, nincs mit visszahívni."))


def _send(
    author: Person,
    trip: Trip,
    access: Access,
    text: str,
    facts: Mapping[str, Any],
    attempt: Attempt,
) -> Record:
    if facts["place"] and facts["place"] not in trip.atlas.places:
        raise Invalid({"place": _("Nincs ilyen hely ezen a vonalon.")})
    order, due_at = trip.order, clock.now() + timedelta(minutes=settings.CAB_RECEIPT_MINUTES)
    content = Sent.stating(order=order.record.ref, due_at=due_at, **facts)
    record = note(order, Kind.SENT, text, content, author, attempt)
    Sending.objects.create(access=access, order=order, record=record, due_at=due_at)
    access.phones.update(mismatch=None)
    return record
