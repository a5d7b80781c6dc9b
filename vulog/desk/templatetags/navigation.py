"""What the bar at the top of every page offers, by role and post."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from django import template
from django.conf import settings
from django.http import HttpRequest
from django.urls import NoReverseMatch, reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from faults.alarms import takes_alarms
from vulog.network.models import Person, Post, Role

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
    here = post if isinstance(post, Post) else None
    has_alarms = bool(here and takes_alarms(here))
    pages = _reversed(person.role, here.slug if here else "", has_alarms, get_language())
    links = [Link(label, url) for label, url in pages]
    if within := [link for link in links if request.path.startswith(link.url)]:
        max(within, key=lambda link: len(link.url)).current = True
    return links


@lru_cache(maxsize=4096)
def _reversed(role: str, post: str, has_alarms: bool, _language: str) -> list[tuple[str, str]]:
    pages = []
    for label, route, args in _pages(role, post, has_alarms):
        with suppress(NoReverseMatch):
            pages.append((label, reverse(route, args=args)))
    return pages


def _pages(role: str, post: str, has_alarms: bool) -> list[tuple[str, str, list[str]]]:
    if role == Role.ADMINISTRATOR:
        return [
            (_("Adminisztráció"), "office:home", []),
            (_("Rendszerállapot"), "operations:status", []),
        ]
    audit: tuple[str, str, list[str]] = (_("Keresés és export"), "audit:home", [])
    if not post:
        return [(_("Szolgálati helyek"), "desk:posts", []), audit]
    at_post = [
        (_("Napló"), "desk:desk"),
        (_("Rendelkezések"), "orders:list"),
        (_("Hibakönyv"), "faults:book"),
        (_("Hőnfutás"), "faults:alarms"),
        (_("Nyilvántartások"), "desk:registers"),
        (_("Papír"), "paper:home"),
    ]
    if not has_alarms:
        at_post = [(label, route) for label, route in at_post if route != "faults:alarms"]
    return [*((label, route, [post]) for label, route in at_post), audit]
