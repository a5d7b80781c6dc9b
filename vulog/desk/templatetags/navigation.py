"""What the bar at the top of every page offers, by role and post."""

from dataclasses import dataclass

from django import template
from django.conf import settings
from django.http import HttpRequest
from django.urls import NoReverseMatch, reverse
from django.utils.translation import gettext as _

from faults.duties import ALARM
from vulog.network.models import Person, Post, Role
from vulog.rulebook.catalog import catalog_of

register = template.Library()


@dataclass
class Link:
    label: str
    url: str
    current: bool = False


@register.simple_tag
def is_demo() -> bool:
    return bool(settings.DEMO)


@register.simple_tag
def navigation(request: HttpRequest, post: object) -> list[Link]:
    person = getattr(request, "user", None)
    if not isinstance(person, Person):
        return []
    links = []
    for label, route, args in _pages(person, post if isinstance(post, Post) else None):
        try:
            links.append(Link(label, reverse(route, args=args)))
        except NoReverseMatch:
            continue
    if within := [link for link in links if request.path.startswith(link.url)]:
        max(within, key=lambda link: len(link.url)).current = True
    return links


def _pages(person: Person, post: Post | None) -> list[tuple[str, str, list[str]]]:
    if person.role == Role.ADMINISTRATOR:
        return [
            (_("Adminisztráció"), "office:home", []),
            (_("Rendszerállapot"), "operations:status", []),
        ]
    audit: tuple[str, str, list[str]] = (_("Keresés és export"), "audit:home", [])
    if post is None:
        return [(_("Szolgálati helyek"), "desk:posts", []), audit]
    at_post = [
        (_("Napló"), "desk:desk"),
        (_("Rendelkezések"), "orders:list"),
        (_("Hibakönyv"), "faults:book"),
        (_("Hőnfutás"), "faults:alarms"),
        (_("Nyilvántartások"), "desk:registers"),
        (_("Papír"), "paper:home"),
    ]
    if ALARM not in catalog_of(post.line).duties_at(post):
        at_post = [(label, route) for label, route in at_post if route != "faults:alarms"]
    return [*((label, route, [post.slug]) for label, route in at_post), audit]
