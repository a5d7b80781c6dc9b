"""The instructions do not provide for the cab, so it is off until a post is given it."""

from django.utils.translation import gettext as _

from cab.models import Switch
from vulog.network.models import Post
from vulog.refusals import NotAllowed


def is_on(post: str) -> bool:
    return Switch.objects.filter(post=post).exists()


def set_switch(post: Post, *, on: bool) -> None:
    """The caller records it in the system book."""
    if on:
        Switch.objects.get_or_create(post=post)
    else:
        Switch.objects.filter(post=post).delete()


def require_on(post: Post) -> None:
    if not is_on(post.slug):
        cause = _("Itt nincs bekapcsolva a vezetőállásra küldés: %(post)s.")
        raise NotAllowed(cause % {"post": post})
