from uuid import uuid4

from django import template

from cab.state.dispatch import DeskNews, Dispatch, news_at
from orders.models import Order
from vulog.network.models import Post

register = template.Library()


@register.simple_tag
def cab_news(post: Post) -> DeskNews:
    return news_at(post)


@register.simple_tag
def cab_of(order: Order) -> Dispatch:
    return Dispatch(order)


@register.simple_tag
def cab_key() -> str:
    """Each form has an idempotency key of its own."""
    return uuid4().hex
