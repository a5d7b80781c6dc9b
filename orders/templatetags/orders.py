from datetime import timedelta
from typing import Any

from django import template
from django.urls import reverse

from orders.catalog.templates import templates_at
from orders.models import Draft, Order
from orders.selectors import asked_for_by, drafts_passed_to, orders_in_play, withdrawals_owed
from orders.staleness import stale_orders
from vulog import clock
from vulog.network.models import Post

register = template.Library()

NEWS_FOR = timedelta(minutes=30)


@register.simple_tag(takes_context=True)
def orders_at_desk(context: template.Context, post: Post) -> dict[str, Any]:
    # The desks of a line share one reading.
    in_play = context["in_play"] if "in_play" in context else orders_in_play(post.line_id)
    live = [history for history in in_play if not history.withdrawal]
    stale = stale_orders(post, live)
    withdrawals = [
        history
        for history in withdrawals_owed(in_play)
        if post.slug in (history.order.post_id, history.order.issued.values.get("ordered_by"))
    ]
    # One thing is one card.
    shown = [one.pending if one.history.delivery else one.history.order for one in stale]
    shown += [owed.order for history in withdrawals if (owed := history.owed_withdrawal)]
    return {
        "stale": stale,
        "withdrawals": withdrawals,
        "undelivered": [
            history
            for history in live
            if history.order.post_id == post.slug and not history.delivery
            if history.order not in shown
        ],
        "asked_for": [
            history
            for history in asked_for_by(post, live)
            if not history.delivery or clock.now() - history.delivery.recorded_at < NEWS_FOR
        ],
        "requests": drafts_passed_to(post),
    }


@register.filter
def supplement_at(post: Post) -> str:
    """The slug of its template for supplements, if it has one."""
    return next((slug for slug, one in templates_at(post).items() if one.spec.supplement), "")


@register.filter
def page_of(order: Order) -> str:
    return reverse("orders:order", args=[order.post_id, order.record.number])


@register.filter
def title_of(order: Order) -> str:
    return str(order.template)


@register.filter
def template_in(draft: Draft, templates: dict[str, Any]) -> str:
    slug = draft.request["template"]
    return str(templates.get(slug, slug))
