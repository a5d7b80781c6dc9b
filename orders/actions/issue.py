"""Issuing signs an order, numbers it, and freezes its text and its file in the order book."""

from dataclasses import dataclass
from datetime import timedelta
from uuid import UUID

from django.db.models import Max
from django.utils.translation import gettext as _

from orders.contents import Head, Issued, Offered, Withdrawn
from orders.document.check_code import new_code
from orders.document.files import MEANING, Document, Imprint, document_of
from orders.extensions import order_issued
from orders.models import Draft, Order
from orders.text.composition import Composition, compose
from orders.text.offers import Offer
from orders.text.request import OrderRequest
from vulog import clock
from vulog.ledger.chain import append, head_of
from vulog.ledger.entry import File
from vulog.ledger.idempotency import Attempt
from vulog.ledger.models import Book, BookKind, StoredFile
from vulog.logbook.state.shifts import require_on_duty
from vulog.network.locking import line_locked
from vulog.network.models import Person, Post
from vulog.network.signing import Signature
from vulog.refusals import Invalid, Refusal, Stale
from vulog.text.hungarian import article

UNLOCKED_TRIES = 2


def issue_order(
    *,
    signature: Signature,
    post: Post,
    request: OrderRequest,
    key: str,
    seen: str = "",
    draft: UUID | None = None,
    examples: bool = False,
) -> Order:
    """`seen` is the `digest` of the composition that the signer read. `draft` is used up.

    Raises `NotAllowed`, `Invalid`, `Stale` or `NotPrinted`, having written nothing.
    """
    attempt = Attempt.of(signature.person, key, Order.ISSUE, post.slug, request.as_json())
    issue = _Issue(signature.person, post, request, attempt, seen, draft, examples)
    # Printing is slow and every desk of the line waits for its lock, so the order is printed
    # for the number that it expects. It holds the lock only if others keep taking that number.
    for _try in range(UNLOCKED_TRIES):
        if order := issue.try_once():
            return order
    with line_locked(post.line_id):
        order = issue.try_once()
    assert order, "nothing can overtake an order under the line's lock"
    return order


@dataclass(frozen=True)
class _Issue:
    issuer: Person
    post: Post
    request: OrderRequest
    attempt: Attempt
    seen: str
    draft: UUID | None
    examples: bool

    def try_once(self) -> Order | None:
        """None if the order book moved on while the order was being printed."""
        # First, so that whatever is written from here on shows as a moved head.
        heads = [_head(self.post, book) for book in (BookKind.ORDER, BookKind.TRAFFIC)]
        if order := self._issued_before():
            return order
        made = compose(self.post, self.request, examples=self.examples)
        try:
            self._require_sound(made, self.seen or made.digest)
        except Refusal:
            # The same request, sent twice, may have just taken the draft and the keys.
            if order := self._issued_before():
                return order
            raise
        imprint = Imprint(self.issuer, *_number_for(made), new_code(), heads)
        document = document_of(made, imprint)
        with line_locked(self.post.line_id):
            if _head(self.post, BookKind.ORDER) != heads[0]:
                return None
            again = compose(self.post, self.request, moment=made.moment, examples=self.examples)
            self._require_sound(again, made.digest)
            return self._issued_before() or self._write(made, imprint, document)

    def _issued_before(self) -> Order | None:
        if earlier := self.attempt.earlier():
            return Order.objects.select_related("record", "post__line").get(record=earlier)
        return None

    def _require_sound(self, made: Composition, seen: str) -> None:
        require_on_duty(self.issuer, self.post)
        if self.draft and (twin := Order.objects.filter(draft=self.draft).first()):
            raise Stale(_("Ezt a piszkozatot már kiállították: %(order)s.") % {"order": twin})
        if made.errors:
            raise Invalid(made.errors)
        if made.digest != seen:
            raise Stale(
                _("A rendelkezés szövege közben megváltozott. Olvassa el újra, és úgy írja alá.")
            )

    def _write(self, made: Composition, imprint: Imprint, document: Document) -> Order:
        stored = StoredFile.keep(document.content)
        file = File(sha256=stored.sha256, name=document.name, media_type=document.media_type)
        kind = "sz. Írásbeli rendelkezés" if imprint.number else "tárgyú elektronikus rendelkezés"
        trains = "/".join(made.blanks.trains)
        record = append(
            post=self.post,
            book=BookKind.ORDER,
            kind=Order.ISSUE,
            author=self.issuer,
            text=f"{imprint.label} {kind} {article(trains)} {trains} sz. vonatnak:\n{made.text}",
            content=_content(made, imprint, file, document.certificate).as_stored(),
            occurred_at=made.moment,
            trains=made.blanks.trains,
            assets=made.blanks.hands_over,
            attempt=self.attempt,
        )
        base, lasts = made.blanks.base, timedelta(hours=made.template.spec.live_hours)
        order = Order.objects.create(
            record=record,
            post=self.post,
            year=clock.local(made.moment).year,
            number=imprint.number,
            code=imprint.code,
            draft=self.draft,
            live_until=base.order.live_until if base else made.moment + lasts,
        )
        if replaced := made.blanks.replaced:
            _withdraw(replaced, order, self.issuer)
        if self.draft:
            Draft.objects.filter(id=self.draft, post=self.post).delete()
        order_issued.send(Order, order=order)
        return order


def _head(post: Post, book: str) -> Head:
    number, digest = head_of(book_id := Book.id_of(post, book))
    return Head(book=book_id, number=number, hash=digest)


def _number_for(made: Composition) -> tuple[int | None, str]:
    today = clock.local(made.moment)
    if email := made.template.spec.email:
        return None, made.wording(email.subject)
    this_year = Order.objects.filter(post=made.post, year=today.year)
    number = (this_year.aggregate(last=Max("number"))["last"] or 0) + 1
    return number, f"{number}/{today.year}"


def _content(made: Composition, imprint: Imprint, file: File, seal: str) -> Issued:
    replaced, base = made.blanks.replaced, made.blanks.base
    issued = Issued(
        label=imprint.label,
        code=imprint.code,
        template=made.template.id,
        values=made.blanks.values,
        items=tuple(made.items),
        opening=made.opening,
        enclosed=made.enclosed,
        route=tuple(made.route),
        offers=tuple(_offered(offer, made) for offer in made.offers),
        hands_over=tuple(made.blanks.hands_over),
        replaces=replaced.record.ref if replaced else None,
        meaning=MEANING,
        heads=tuple(imprint.heads),
        files=(file,),
        seal=seal,
    )
    return issued.changed(supplements=base.order.record.ref) if base else issued


def _offered(offer: Offer, made: Composition) -> Offered:
    offered = Offered(key=offer.key, text=offer.text, entry=offer.entry.ref)
    more = {"left_out": made.left_out.get(offer.key), "notice": offer.notice, "ended": offer.ended}
    return offered.changed(**{name: fact for name, fact in more.items() if fact})


def _withdraw(order: Order, by: Order, issuer: Person) -> None:
    append(
        post=order.post,
        book=BookKind.ORDER,
        kind=Order.WITHDRAWAL,
        author=issuer,
        text=f"{order.label}: visszavonva. A helyébe lépő rendelkezés: {by.label}.",
        content=Withdrawn(order=order.record.ref, by=by.record.ref, by_label=by.label).as_stored(),
        occurred_at=by.record.occurred_at,
        trains=order.trains,
    )
