"""The file that an order is frozen in: a sealed PDF, or for an e-mailed order the message."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime
from typing import Any

import segno
from django.conf import settings
from django.utils.translation import gettext as _

from orders.catalog.particulars import DICTATED
from orders.contents import Head
from orders.document.check_code import check_address
from orders.extensions import CREW_CODES
from orders.text.composition import Composition
from vulog import clock
from vulog.clock.typed_times import season_of
from vulog.network.models import Person
from vulog.printing.pdf import render_pdf
from vulog.refusals import Refusal
from vulog.rulebook.catalog import catalog_of

logger = logging.getLogger(__name__)

MEANING = "a rendelkezést kiállítottam, tartalmáért felelek"
LAYOUT, STYLESHEET = "orders/print/order.html", "orders/print.css"


class NotPrinted(Refusal):
    """The document could not be made. No number is used, and the draft is kept."""


@dataclass(frozen=True)
class Imprint:
    """What an order carries besides its text. It is settled before the order is printed."""

    issuer: Person
    number: int | None
    label: str
    code: str
    # Of the order book, then of the traffic log.
    heads: list[Head]


@dataclass(frozen=True)
class Document:
    content: bytes
    name: str
    media_type: str
    certificate: str = ""


def document_of(made: Composition, imprint: Imprint) -> Document:
    """Raises `NotPrinted`."""
    with _printing():
        if made.template.spec.email:
            return _message(made, imprint)
        # pyHanko is slow to import, and most processes never seal.
        from orders.document.seal import seal

        reason = f"{imprint.issuer.name}: {MEANING}"
        pdf, certificate = seal(_pdf(made, imprint), reason=reason, location=made.post.name)
    name = f"{made.post.slug}-{clock.local(made.moment).year}-{imprint.number:04}.pdf"
    return Document(pdf, name, "application/pdf", certificate)


def draft_pdf(made: Composition) -> bytes:
    """Watermarked, with no number, code or seal. Raises `NotPrinted`."""
    with _printing():
        return _pdf(made, None)


@contextmanager
def _printing() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        logger.exception("An order could not be printed or sealed")
        message = _(
            "A rendelkezés nem készült el, sorszámot nem használt fel, a piszkozat megmaradt. "
            "Próbálja újra; ha így sem sikerül, írja meg papíron, és szóljon a rendszergazdának. "
            "A hiba: %(cause)s"
        )
        raise NotPrinted(message % {"cause": f"{type(error).__name__}: {error}"}) from error


def _pdf(made: Composition, imprint: Imprint | None) -> bytes:
    holders = [*_crew(made), "kiállító"] if imprint else []
    copies = [f"A {holder} példánya" for holder in holders]
    return render_pdf(
        LAYOUT, layout_context(made, imprint), stylesheets=[STYLESHEET], copies=copies
    )


def layout_context(made: Composition, imprint: Imprint | None) -> dict[str, Any]:
    places, crew = catalog_of(made.post.line).atlas.places, _crew(made)
    signers = [*(f"Átvette ({holder})" for holder in crew), "Kézbesítette"]
    codes = [code_for(made, imprint.code) for code_for in CREW_CODES] if imprint else []
    return {
        "order": made,
        "terms": made.terms,
        "imprint": imprint,
        "printed_at": clock.local(made.moment),
        "season": season_of(made.moment),
        "route": [places[place] for place in [*made.route[:1], *made.route[-1:]]],
        "dictated": not crew,
        "meaning": MEANING,
        "signers": signers if crew else ["Visszaolvasta (mozdonyvezető)", "Lediktálta"],
        "qr": imprint and _qr(check_address(imprint.code)),
        "crew_codes": [(_qr(code.address), code.caption) for code in codes if code],
        "address": check_address(),
    }


def _qr(address: str) -> str:
    return segno.make_qr(address, error="m").svg_inline(border=0, omitsize=True)


def _crew(made: Composition) -> list[str]:
    """Who gets a copy. A driver who is dictated to writes the order down instead."""
    if made.terms.get("way") == DICTATED:
        return []
    banker = ["tolómozdony-vezető"] if made.has_banking_engine else []
    return ["mozdonyvezető", *banker, str(made.terms.get("second_copy"))]


def _message(made: Composition, imprint: Imprint) -> Document:
    message = EmailMessage(policy=SMTP)
    message["Subject"] = imprint.label
    message["Date"] = format_datetime(clock.local(made.moment))
    # Outlook opens it for sending: the address and the attachments come from other systems.
    message["X-Unsent"] = "1"
    parts = ["MINTA"] if settings.DEMO else []
    parts += [made.opening, made.text, f"{imprint.issuer.name}\n{made.post.name}"]
    message.set_content("\n\n".join(parts), cte="quoted-printable")
    return Document(message.as_bytes(), f"{imprint.label}_{imprint.code}.eml", "message/rfc822")
