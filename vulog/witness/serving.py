"""The server's side: what it shows a witness, and what it notes of one."""

from collections.abc import Sequence

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from orders.models import Order
from vulog import clock
from vulog.api.models import Token
from vulog.audit.filtering import Territory
from vulog.audit.scope import POST_BOOKS
from vulog.ledger.checkpoints import heads_of
from vulog.ledger.keys import KeyUnusable, signing_key
from vulog.ledger.models import Book, Record
from vulog.network.models import Person, Role
from vulog.refusals import Invalid, NotAllowed, Refusal
from vulog.witness.models import Sighting, Witness
from vulog.witness.statements import (
    BY_SERVER,
    BY_WITNESS,
    Filing,
    Generation,
    Heads,
    Page,
    Row,
    SignedHead,
)

PAGE = 500


def books_of(territory: Territory) -> list[str]:
    books = [Book.id_of(post, kind) for post in territory.posts for kind in POST_BOOKS]
    return [*books, Book.SYSTEM] if territory.includes_system_book else books


def books_to_witness(person: Person) -> list[str]:
    if person.role != Role.INSPECTOR:
        raise NotAllowed(_("A tanú csak ellenőr tokenjével működik."))
    return books_of(Territory(person))


def signed_heads(books: Sequence[str], challenge: str) -> Heads:
    """Empty books too: one that was emptied must not look like one that is no longer granted."""
    try:
        key = signing_key()
    except KeyUnusable as error:
        raise Refusal(_("Az aláíró kulcs nem használható. Szóljon a rendszergazdának.")) from error
    return Heads(
        keys=[Generation(**one) for one in key.lineage],
        specimen=settings.DEMO,
        checkpoints=[
            SignedHead.of(key, book, length, head, occasion=BY_SERVER, challenge=challenge)
            for book, (length, head) in heads_of(books).items()
        ],
    )


def page_of(book: str, after: int, limit: int) -> Page:
    records = Record.objects.filter(book=book, number__gt=after).order_by("number")
    found = list(records.only("number", "canonical", "hash", "kind", "key", "request")[:limit])
    orders = Order.objects.filter(record__in=[one.pk for one in found if one.kind == Order.ISSUE])
    drafts = dict(orders.values_list("record", "draft"))
    return Page(
        records=[
            Row(
                number=one.number,
                canonical=one.canonical,
                hash=one.hash,
                filing=Filing(
                    position=one.pk,
                    key=(one.key or "").partition(":")[2],
                    request=one.request,
                    draft=drafts.get(one.pk),
                ),
            )
            for one in found
        ]
    )


def note_report(*, token: Token, key: str, heads: Sequence[SignedHead], alarm: bool) -> Witness:
    """It writes in no book, so a read-only token may do it, and a repeat changes nothing."""
    granted = set(books_to_witness(token.person))
    if not all(_is_a_witnesses(head, key) for head in heads):
        raise Invalid({"checkpoints": _("Ezeket nem ez a tanú írta alá.")})
    said = {head.says.book: head.says for head in heads if head.says.book in granted}
    with transaction.atomic():
        others = Witness.objects.filter(key=key).exclude(token__person=token.person)
        if others.filter(token__revoked_by=None).exists():
            raise NotAllowed(_("Ez a tanú egy másik ellenőr tokenjével működik."))
        witness, _new = Witness.objects.update_or_create(
            key=key, defaults={"token": token, "heard_at": clock.now(), "alarm": alarm}
        )
        Sighting.objects.bulk_create(
            [
                Sighting(witness=witness, book_id=book, length=one.length, head=one.head)
                for book, one in said.items()
            ],
            update_conflicts=True,
            unique_fields=["witness", "book"],
            update_fields=["length", "head"],
        )
    return witness


def _is_a_witnesses(head: SignedHead, key: str) -> bool:
    try:
        return head.is_by(key) and head.says.occasion == BY_WITNESS
    except ValueError:
        return False
