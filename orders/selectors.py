"""Finds orders and drafts. Callers check `person.may_read(post)`."""

import re
from collections.abc import Iterable
from datetime import datetime

from django.db.models import Q, QuerySet, Subquery

from orders.document.check_code import read_code
from orders.history import History, histories_of
from orders.models import Draft, Order
from vulog import clock
from vulog.database.prepared import prepared
from vulog.ledger.models import BookKind, Record, StoredFile
from vulog.network.models import Post

LOOKED_BACK = 100


def orders_of(post: Post, sought: str = "") -> QuerySet[Order]:
    """The newest first. `sought` is a check code, or part of the number, a train or the text."""
    orders = Order.objects.filter(post=post).select_related("record", "post__line").order_by("-pk")
    if sought:
        return orders.filter(Q(code=read_code(sought)) | Q(record__folded__says=sought))
    return orders


def drafts_of(post: Post) -> QuerySet[Draft]:
    # A save that was under way while the order was issued can leave its draft behind.
    issued = Order.objects.filter(draft__in=Draft.objects.filter(post=post).values("id"))
    drafts = Draft.objects.filter(post=post).exclude(id__in=issued.values("draft"))
    return drafts.select_related("author").order_by("-saved_at")


@prepared
def drafts_passed_to(post: Post) -> QuerySet[Draft]:
    """Those that other posts have asked it to issue."""
    return drafts_of(post).filter(passed_by__isnull=False).select_related("passed_by")


def drafts_passed_by(post: Post) -> QuerySet[Draft]:
    """Those that it has asked another post to issue, and that still wait there."""
    return Draft.objects.filter(passed_by=post).select_related("post").order_by("saved_at")


def order_cited(post: Post, label: str) -> Order | None:
    """By "12/2026", by "12" for this year's, or by an e-mail's subject."""
    if numbered := re.fullmatch(r"([0-9]{1,6})\.?(?: ?/ ?([0-9]{4})\.?)?", label):
        year = int(numbered[2] or clock.local(clock.now()).year)
        return orders_of(post).filter(year=year, number=int(numbered[1])).first()
    emails = orders_of(post).filter(number=None, record__text__contains=label)
    return next((order for order in emails[:50] if order.label == label), None)


def last_orders(post: Post) -> dict[str, Order]:
    """The newest order of each template that the post has used lately, by the template's slug."""
    recent = list(orders_of(post)[:LOOKED_BACK])
    return {order.template.slug: order for order in reversed(recent)}


def asked_for_by(post: Post, live: Iterable[History]) -> list[History]:
    """Those that other posts issued on this one's dictation or request."""
    return [one for one in live if one.order.issued.values.get("ordered_by") == post.slug]


def orders_in_play(line: str) -> list[History]:
    return [one for one in histories_of(_unexpired(line, clock.now())) if one.is_in_play]


def live_orders(line: str) -> list[History]:
    """Those in play that are not withdrawn."""
    return [history for history in orders_in_play(line) if not history.withdrawal]


def undelivered_withdrawals(line: str) -> list[History]:
    """Every grant and permit asks, and there is seldom any withdrawal to look into."""
    return withdrawals_owed(orders_in_play(line)) if _withdrawn_lately(line, clock.now()) else []


def withdrawals_owed(in_play: Iterable[History]) -> list[History]:
    """The withdrawn ones, without the supplements that only went with their order."""
    return [h for h in in_play if h.withdrawal and not (h.base and h.base.withdrawal)]


def orders_for_train(line: str, number: str) -> list[History]:
    """Those in play for the crew that has, had or will come back under the number."""
    return [history for history in orders_in_play(line) if number in history.journey.numbers]


def order_to_supplement(post: Post, train: str, label: str = "") -> History | None:
    """A delivered one before others, then one for the whole run, the post's own, the newest."""
    live = [
        one
        for one in orders_for_train(post.line_id, train)
        if not (one.withdrawal or one.base)
        and label in ("", one.order.label, str(one.order.number))
    ]

    def fitness(one: History) -> tuple[bool, bool, bool, int]:
        order = one.order
        return bool(one.delivery), bool(order.template.spec.route), order.post == post, order.pk

    return max(live, key=fitness, default=None)


def file_of(order: Order) -> bytes:
    return bytes(StoredFile.objects.get(sha256=order.file.sha256).content)


@prepared
def _unexpired(line: str, now: datetime) -> QuerySet[Order]:
    orders = Order.objects.filter(post__line=line, live_until__gt=now)
    return orders.select_related("record", "post__line").order_by("pk")


@prepared
def _withdrawn_lately(line: str, now: datetime) -> QuerySet[Record]:
    unexpired = Order.objects.filter(post__line=line, live_until__gt=now)
    since = Subquery(unexpired.order_by("record__occurred_at").values("record__occurred_at")[:1])
    books = Record.objects.filter(book__post__line=line, book__kind=BookKind.ORDER)
    return books.filter(kind=Order.WITHDRAWAL, occurred_at__gte=since)[:1]
