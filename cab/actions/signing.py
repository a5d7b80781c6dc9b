"""The crew confirms each item and signs by name. That receipt is the delivery."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from cab.actions.book import note
from cab.contents import Kind, Receipt
from cab.countersigning import duties_to_countersign, hash_of, signed, unsigned
from cab.models import Sending
from cab.roles import role_on_record, roles_for
from cab.state.crew import Crew, crew_locked
from cab.state.progress import Progress, Stage
from orders.actions.deliver import deliver_to_cab
from vulog.ledger.models import Record
from vulog.logbook.entries import record_entry
from vulog.logbook.state.shifts import shift_at
from vulog.logbook.submission import Written
from vulog.refusals import Invalid, Refusal, Stale
from vulog.rulebook.fields.types import read_text

NAME_LIMIT = 80


def sign_receipt(
    *,
    secret: str,
    sending: int,
    text_sha256: str,
    items: Collection[int],
    name: str,
    role: str,
    keys_received: bool = False,
) -> Written:
    """Sent twice, it answers with the first receipt. Raises a `Refusal`, having written nothing."""
    with crew_locked(secret) as crew:
        one = next((one for one in crew.sendings if one.sending.pk == sending), None)
        if one is None or one.sending.sent.text_sha256 != text_sha256:
            raise Stale(_("Ez nem az a szöveg, amely aláírásra vár. Visszaigazolás nem készült."))
        if one.sending.receipt and one.stage == Stage.CONFIRMED:
            return Written(one.sending.receipt, new=False)
        _require_open(crew, one)
        name = _read(one, items, name, role, keys_received)
        receipt = _write(crew, one, name, role)
        try:
            _take_effect(one.sending, receipt, name, role)
        except Refusal as refusal:
            cause = _("Visszaigazolás nem készült. Hívja a szolgálattevőt. %s")
            raise Stale(cause % refusal) from refusal
        return Written(receipt)


def _require_open(crew: Crew, one: Progress) -> None:
    if not one.is_awaited:
        causes = {
            Stage.REPLACED: _("Ezt a szöveget közben visszavonták vagy lecserélték."),
            Stage.DONE_OTHERWISE: _("Ezt közben más módon már közölték Önnel."),
        }
        cause = causes.get(one.stage, _("Ezt a szolgálattevő közben visszahívta."))
        raise Stale(_("%s Visszaigazolás nem készült.") % cause)
    if not crew.may_read(one):
        raise Stale(_("Előbb adja meg újra, hol áll a vonat. Visszaigazolás nem készült."))


def _read(one: Progress, items: Collection[int], name: str, role: str, keys: bool) -> str:
    errors, numbers = {}, set(range(1, len(one.items) + 1))
    if missing := sorted(numbers - set(items)):
        cause = _("Minden pontot igazolnia kell. Hiányzik: %s")
        errors["items"] = cause % ", ".join(f"{number}." for number in missing)
    elif set(items) != numbers:
        errors["items"] = _("Olyan pontot igazolt, amely nincs a szövegben.")
    if one.sending.sent.assets and not keys:
        errors["keys_received"] = _("Igazolja az átvételüket. Ha nem kapta meg őket, ne írja alá.")
    if role not in roles_for(one.sending.order):
        errors["role"] = _("Válassza ki a beosztását.")
    try:
        name = " ".join(read_text(name, NAME_LIMIT).split())
        if sum(map(str.isalpha, name)) < 3:
            errors["name"] = _("Írja be a teljes nevét.")
    except ValueError as error:
        errors["name"] = str(error)
    if errors:
        raise Invalid(errors)
    return name


def _write(crew: Crew, one: Progress, name: str, role: str) -> Record:
    sending, count = one.sending, len(one.items)
    assert sending.opened
    content = Receipt(
        order=sending.order.record.ref,
        sent=sending.record.ref,
        opened=sending.opened.ref,
        phone=crew.phone.pk,
        text_sha256=sending.sent.text_sha256,
        items=tuple(range(1, count + 1)),
        assets=sending.sent.assets,
        name=name,
        role=role,
    )
    keys = f" Átvette: {', '.join(map(str, one.assets))}." if one.assets else ""
    text = (
        f"{one.subject}: visszaigazolás a vezetőállásról. "
        f"Pontonként igazolta ({count} pont) és aláírta: "
        f"{name} ({role_on_record(sending.order, role)}).{keys} "
        f"A szöveg lenyomata: {content.text_sha256}."
    )
    sending.receipt = receipt = note(sending.order, Kind.RECEIPT, text, content)
    sending.save(update_fields=["receipt"])
    return receipt


def _take_effect(sending: Sending, receipt: Record, name: str, role: str) -> None:
    """The traffic log is written in the name of whoever has the post now."""
    post, sent, key = sending.order.post, sending.sent, f"cab/{receipt.hash}"
    if not sent.duty:
        deliver_to_cab(
            order=sending.order,
            receipt=receipt.ref,
            signer=name,
            role=role,
            text_hash=sent.text_sha256,
            keys_received=bool(sent.assets),
            key=key,
        )
        return
    shift = shift_at(post)
    if shift is None:
        raise Stale(_("Itt most nincs szolgálat: %(post)s.") % {"post": post})
    author, asked = shift.person, sent.asked or {}
    if hash_of(unsigned(author, post, sent.duty, asked).sentence) != sent.text_sha256:
        raise Stale(_("A bejegyzés szövege közben megváltozott."))
    values = signed(
        duties_to_countersign(post)[sent.duty], asked, name, role_on_record(sending.order, role)
    )
    annex = {"cab_receipt": receipt.ref}
    record_entry(author=author, post=post, duty=sent.duty, values=values, key=key, annex=annex)
