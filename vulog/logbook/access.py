"""The post that a page is about. To whoever may not see it, it does not exist."""

from typing import cast

from django.http import Http404, HttpRequest

from vulog.logbook.state.shifts import may_see
from vulog.network.models import Person, Post
from vulog.network.selectors import post_named


def person_of(request: HttpRequest) -> Person:
    return cast(Person, request.user)


def post_or_404(slug: str) -> Post:
    if post := post_named(slug):
        return post
    raise Http404


def readable_post(request: HttpRequest, slug: str) -> Post:
    post = post_or_404(slug)
    if not may_see(person_of(request), post):
        raise Http404
    return post
