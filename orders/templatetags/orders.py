from datetime import timedelta
from typing import Any

from django import template

from orders.models import Draft, Order
from orders.selectors import asked_for_by, drafts_passed_to, live_orders
from orders.staleness import stale_orders
from vulog import clock
from vulog.network.models import Post

register = template.Library()

NEWS_FOR = timedelta(minutes=30)


@register.simple_tag
def orders_at_desk(post: Post) -> dict[str, Any]:
    live = live_orders(post.line_id)
    return {
        "stale": stale_orders(post, live),
        "undelivered": [h.order for h in live if h.order.post_id == post.slug and not h.delivery],
        "asked_for": [
            history
            for history in asked_for_by(post, live)
            if not history.delivery or clock.now() - history.delivery.recorded_at < NEWS_FOR
        ],
        "requests": drafts_passed_to(post),
    }


@register.filter
def title_of(order: Order) -> str:
    return str(order.template)


@register.filter
def template_in(draft: Draft, templates: dict[str, Any]) -> str:
    slug = draft.request["template"]
    return str(templates.get(slug, slug))
