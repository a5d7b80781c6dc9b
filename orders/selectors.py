"""Finds orders and drafts. Callers check `person.may_read(post)`."""

import re
from collections.abc import Iterable
from datetime import datetime

from django.db.models import Q, QuerySet

from orders.document.check_code import read_code
from orders.history import History, histories_of
from orders.models import Draft, Order
from vulog import clock
from vulog.database.prepared import prepared
from vulog.ledger.models import Record, StoredFile
from vulog.logbook.models import Run
from vulog.network.models import Post
from vulog.text.hungarian import fold

LOOKED_BACK = 100


def orders_of(post: Post, sought: str = "") -> QuerySet[Order]:
    """The newest first. `sought` is a check code, or part of the number, a train or the text."""
    orders = Order.objects.filter(post=post).select_related("record", "post__line").order_by("-pk")
    if sought:
        return orders.filter(Q(code=read_code(sought)) | Q(record__folded__contains=fold(sought)))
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


def replaced_by(order: Order) -> Order | None:
    """The order that this one withdrew."""
    cited = Record.objects.at_refs(filter(None, [order.issued.replaces]))
    return orders_of(order.post).filter(record__in=cited).first()


def replacement_of(history: History) -> Order | None:
    """The order that withdrew this one."""
    if history.successor is None:
        return None
    return orders_of(history.order.post).get(record__number=history.successor.by_number)


def last_orders(post: Post) -> dict[str, Order]:
    """The newest order of each template that the post has used lately, by the template's slug."""
    recent = list(orders_of(post)[:LOOKED_BACK])
    return {order.template.slug: order for order in reversed(recent)}


def asked_for_by(post: Post, live: Iterable[History]) -> list[History]:
    """Those that other posts issued on this one's dictation or request."""
    return [one for one in live if one.order.issued.values.get("ordered_by") == post.slug]


def live_orders(line: str) -> list[History]:
    """Those that a crew may still act on: not withdrawn, not expired, and their run not over."""
    if not (recent := _unexpired(line, clock.now())):
        return []
    standing = [history for history in histories_of(recent) if not history.withdrawal]
    numbers = {history.order.trains[-1] for history in standing}
    gone = Run.objects.filter(line=line, number__in=numbers, state=Run.State.ENDED).order_by(
        "changed_at"
    )
    trains = {train.number: train for train in gone}
    return [h for h in standing if not _run_is_over(h.order, trains.get(h.order.trains[-1]))]


def file_of(order: Order) -> bytes:
    return bytes(StoredFile.objects.get(sha256=order.file.sha256).content)


@prepared
def _unexpired(line: str, now: datetime) -> QuerySet[Order]:
    orders = Order.objects.filter(post__line=line, live_until__gt=now)
    return orders.select_related("record", "post__line").order_by("pk")


def _run_is_over(order: Order, train: Run | None) -> bool:
    route = order.issued.route
    if not (train and route and train.moved_by_id and train.moved_by_id > order.pk):
        return False
    return bool(train.place == route[0 if "return_train" in order.issued.values else -1])
