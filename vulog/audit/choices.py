"""The search form's long lists as ready HTML: drawing them would cost more than the search."""

from collections.abc import Iterable
from functools import lru_cache

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from vulog.audit.filtering import FINDING_CHOICES, Territory
from vulog.hungarian import fold
from vulog.ledger.models import BookKind
from vulog.rulebook.catalog import Catalog

Groups = Iterable[tuple[str, Iterable[tuple[str, object]]]]


def options_for(territory: Territory, chosen: dict[str, str]) -> dict[str, SafeString]:
    """The `<option>`s for each of `post`, `book`, `duty`, `asset` and `finding`."""
    catalogs, posts = tuple(territory.catalogs.values()), tuple(territory.posts)
    return {
        name: _options(name, chosen.get(name, ""), catalogs, posts, get_language())
        for name in ("post", "book", "duty", "asset", "finding")
    }


@lru_cache(maxsize=256)
def _options(
    name: str, chosen: str, catalogs: tuple[Catalog, ...], posts: tuple[str, ...], _language: str
) -> SafeString:
    # A catalog is replaced whenever its line changes, so nothing here can go stale.
    groups = []
    for label, choices in _groups(name, catalogs, posts):
        marked = ((value, " selected" * (value == chosen), text) for value, text in choices)
        if options := format_html_join("", '<option value="{}"{}>{}</option>', marked):
            grouped = format_html('<optgroup label="{}">{}</optgroup>', label, options)
            groups.append((grouped if label else options,))
    return format_html_join("", "{}", groups)


def _groups(name: str, catalogs: tuple[Catalog, ...], posts: tuple[str, ...]) -> Groups:
    atlases = [catalog.atlas for catalog in catalogs]
    match name:
        case "post":
            known = {slug: post for atlas in atlases for slug, post in atlas.posts.items()}
            return [("", [(slug, known[slug]) for slug in posts])]
        case "asset":
            return [(atlas.line.name, atlas.assets.items()) for atlas in atlases]
        case "duty":
            titles = {duty.slug: str(duty) for catalog in catalogs for duty in catalog.duties}
            return [("", sorted(titles.items(), key=lambda duty: fold(duty[1])))]
        case "book":
            return [("", [kind for kind in BookKind.choices if kind[0] != BookKind.SYSTEM])]
    return [("", FINDING_CHOICES.items())]
