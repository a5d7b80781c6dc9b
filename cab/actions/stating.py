"""Before anything new is shown, the driver states the train, its place, and that it stands."""

import re

from django.utils.translation import gettext as _

from cab.actions.access import note_change
from cab.actions.book import note
from cab.contents import Kind, Stated
from cab.models import Phone
from cab.state.crew import Crew, crew_locked
from cab.state.progress import Progress
from vulog.refusals import Invalid, Stale

MISMATCHES_ALLOWED = 3


class Mismatch(Stale):
    """Unlike other refusals it leaves a record, which is how the dispatcher is told."""


def state_position(
    *, secret: str, train: str, place: str, open_line: bool, standing: bool | None
) -> None:
    """On the open line, `place` is the last one that the train left. Raises a `Refusal`."""
    with crew_locked(secret) as crew:
        stated = _read(crew, train.strip(), place, open_line, standing)
        unread = [one for one in crew.awaited if not crew.may_read(one)]
        if crew.phone.identified and not unread:
            return
        if _fits(crew, stated, unread):
            _open(crew, stated, unread)
            return
        _tell_dispatcher(crew, stated, unread)
    if not standing:
        raise Mismatch(_("Menet közben nem olvasható. Ha megállt, jelentkezzen be újra."))
    raise Mismatch(
        _(
            "A vonatszám vagy a hely nem egyezik azzal, amit a szolgálattevő tud. "
            "Jeleztük neki. Nézze át, amit megadott; ha jó, hívja őt."
        )
    )


def _read(crew: Crew, train: str, place: str, open_line: bool, standing: bool | None) -> Stated:
    errors = {}
    if not re.fullmatch(r"[0-9A-Za-z/-]{1,12}", train):
        errors["train"] = _("Írja be a vonat számát.")
    if place not in crew.trip.atlas.places:
        errors["place"] = _("Válassza ki, hol van a vonat.")
    if standing is None:
        errors["standing"] = _("Jelölje meg, áll-e a vonat.")
    if errors:
        raise Invalid(errors)
    return Stated(
        order=crew.phone.order.record.ref,
        phone=crew.phone.pk,
        train=train,
        place=place,
        open_line=open_line,
        standing=bool(standing),
    )


def _fits(crew: Crew, stated: Stated, unread: list[Progress]) -> bool:
    trip = crew.trip
    if not stated.standing or stated.train not in trip.numbers:
        return False
    # The dispatcher's latest word counts, until the books have later news of the train.
    latest = unread[-1].sending if unread else None
    if latest and latest.sent.place and not trip.has_moved_since(latest.record):
        return stated.place == latest.sent.place
    return trip.may_be_at(stated.place, open_line=stated.open_line)


def _open(crew: Crew, stated: Stated, unread: list[Progress]) -> None:
    phone = crew.phone
    phone.identified, phone.mismatches, phone.mismatch = True, 0, None
    phone.save()
    for one in unread:
        sending = one.sending
        content = stated.changed(order=sending.order.record.ref, sent=sending.record.ref)
        text = f"{one.subject}: megnyitva a vezetőálláson. {_in_words(crew, stated)}"
        sending.phone, sending.opened = phone, note(sending.order, Kind.OPENED, text, content)
        sending.save(update_fields=["phone", "opened"])


def _tell_dispatcher(crew: Crew, stated: Stated, unread: list[Progress]) -> None:
    phone, order = crew.phone, unread[-1].sending.order if unread else crew.phone.order
    stated = stated.changed(order=order.record.ref)
    if phone.mismatch and Stated.of(phone.mismatch) == stated:
        # A double tap.
        return
    text = f"Eltérő bejelentkezés, új szöveg nem jelent meg. {_in_words(crew, stated)}"
    phone.mismatch = note(order, Kind.MISMATCH, text, stated)
    phone.mismatches += 1
    if phone.mismatches >= MISMATCHES_ALLOWED:
        phone.state, phone.cause = Phone.State.WAITING, Phone.Cause.MISMATCHES
        phone.order, phone.came_at = order, phone.mismatch.recorded_at
        text = f"{phone.mark} jelű telefon ismételt eltérés miatt beengedésre vár."
        note_change(order, "phone-waiting", text, phone)
    phone.save()


def _in_words(crew: Crew, stated: Stated) -> str:
    place = crew.trip.atlas.places[stated.place]
    where = f"{place} után, a nyílt vonalon" if stated.open_line else place.name
    motion = "áll" if stated.standing else "halad"
    return f"A személyzet szerint: {stated.train} sz. vonat, {where}, {motion}."
