"""A new order's form starts from what the books know of its run."""

from typing import Any

from orders.catalog.particulars import DICTATED
from orders.catalog.templates import templates_at
from orders.history import History
from orders.models import Order, OrderTemplate
from orders.selectors import LOOKED_BACK, order_to_supplement, orders_of
from orders.staleness import untold_to
from orders.text.request import Decision, OrderRequest
from orders.text.terms import context_terms
from vulog import clock
from vulog.logbook.models import Run
from vulog.logbook.state.known_train import KnownTrain
from vulog.logbook.state.line_state import LineState
from vulog.network.models import Post
from vulog.rulebook.fields.forms import as_typed
from vulog.rulebook.formulas import evaluate
from vulog.rulebook.terms import stored


def request_for(post: Post, template: OrderTemplate, train: str, cited: str = "") -> OrderRequest:
    """`train` is as typed, and may be blank. `cited` is the order that a supplement is to cite."""
    state, train = LineState(post.line_id), train.strip()
    run = state.train(train) if train and train.isprintable() else None
    run = run if run and not run.is_over else None
    base = order_to_supplement(post, train, cited) if template.spec.supplement else None
    terms = context_terms(post.slug, state.catalog.atlas, state, clock.now())
    terms |= {"known": KnownTrain(state, train), "train": train}
    for name, expression in template.spec.starts_with.items():
        terms[name] = evaluate(expression, terms)
    stated = {name: stored(terms[name]) for name in ("train", *template.spec.starts_with)}
    facts = (
        _of_the_run(run, state)
        | _keys(template, run.numbers if run else [train], state)
        | _stated(stated)
    )
    if earlier := last_order_for(post, str(facts.get("train", "")), template.slug):
        facts.setdefault("return_train", earlier.issued.values.get("return_train"))
    if base:
        facts["supplements"] = base.order.label
        facts["way"] = DICTATED if run and run.is_on_line else None
    return OrderRequest(
        template=template.slug,
        values=as_typed(template.fields, facts, clock.now()),
        decisions=_left_out_before(base, state),
    )


def last_order_for(post: Post, train: str, template: str = "") -> Order | None:
    """The post's latest order for a whole run under this number."""
    if not (train and train.isprintable()):
        return None
    recent = orders_of(post).filter(record__train=train)[:LOOKED_BACK]
    whole = (order for order in recent if order.template.spec.route)
    return next((order for order in whole if template in ("", order.template.slug)), None)


def template_for(post: Post, train: str) -> str:
    """The one that the train most likely needs, or nothing."""
    base, templates = order_to_supplement(post, train), templates_at(post).values()
    if base and base.delivery:
        return next((one.slug for one in templates if one.spec.supplement), "")
    run = LineState(post.line_id).train(train) if train.isprintable() else None
    way = (run.place, run.destination) if run and not run.is_over else ()
    earlier = last_order_for(post, train)
    usual = earlier.template.slug if earlier else ""
    return next((one.slug for one in templates if one.spec.route == way), usual)


def _of_the_run(run: Run | None, state: LineState) -> dict[str, Any]:
    """A grant covers one section. It must not keep what lies beyond it off the order."""
    if not (run and run.destination) or state.catalog.times.follows_loosely:
        return {}
    return _stated({"from": run.place, "to": run.destination})


def _keys(template: OrderTemplate, numbers: list[str], state: LineState) -> dict[str, Any]:
    """What the crew has taken already."""
    assets, numbers = state.catalog.atlas.assets, [number for number in numbers if number]
    held = [assets[slug] for slug, one in sorted(state.custody.items()) if one.train in numbers]
    facts = {}
    for name in template.spec.hands_over:
        field = template.fields[name]
        fitting = [
            asset.slug
            for asset in held
            if (asset.slug in field.among if field.among else asset.kind in field.kinds)
        ]
        if fitting:
            facts[name] = fitting if field.many else fitting[0]
    return facts


def _left_out_before(base: History | None, state: LineState) -> dict[str, Decision]:
    news = untold_to(base, state) if base else []
    return {one.key: Decision(True, one.reason_left_out) for one in news if one.reason_left_out}


def _stated(facts: dict[str, Any]) -> dict[str, Any]:
    return {name: fact for name, fact in facts.items() if fact}
