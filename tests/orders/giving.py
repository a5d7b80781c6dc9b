"""A terse way to compose, issue and deliver through the real actions."""

from orders.actions.deliver import deliver_order
from orders.actions.issue import issue_order
from orders.staleness import stale_orders
from orders.text.composition import compose
from orders.text.request import OrderRequest
from tests.support.shifts import dispatcher, new_key, post
from vulog.logbook.state.line_state import LineState
from vulog.network.signing import Signature

SERVICE = {
    "train": "55213",
    "timetable_id": "M-1",
    "slow_order_id": "501",
    "length_m": 140,
    "return_train": "35214",
    "return_timetable_id": "M-2",
    "return_slow_order_id": "202",
    "return_length_m": 140,
    "tasks": "A IV. vágányra 12 kocsit be kell állítani.",
}
ON_DICTATION = {
    "way": "on-dictation",
    "ordered_by": "szajol",
    "ordered_by_name": "Irányító",
    "dictation_read_back": True,
}


def asked(template, own_items=(), decisions=None, **values):
    return OrderRequest(
        template=template, values=values, own_items=own_items, decisions=decisions or {}
    )


def composed(slug, template, examples=True, **given):
    return compose(post(slug), asked(template, **given), examples=examples)


def issue(slug, template, *, key=None, seen="", draft=None, examples=True, **given):
    """Fields left out take the template's example."""
    return issue_order(
        signature=Signature(dispatcher(slug)),
        post=post(slug),
        request=asked(template, **given),
        key=key or new_key(),
        seen=seen,
        draft=draft,
        examples=examples,
    )


def deliver(order, *, key=None, **values):
    return deliver_order(
        author=dispatcher(order.post_id),
        order=order,
        values={"receiver": "Próba mozdonyvezető"} | values,
        key=key or new_key(),
    )


def items_of(order):
    return [item.text for item in order.issued.items]


def stale(slug):
    found = stale_orders(post(slug))
    return [(one.history.order.label, [change.how for change in one.changes]) for one in found]


def told(slug, train):
    """The references of the entries whose notices the run has."""
    state = LineState(post(slug).line_id)
    run = state.train(train)
    return {one.subject.partition(":")[2] for one in state.notices if run and one.key in run.told}
