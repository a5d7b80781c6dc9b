"""The search form's fields as ready HTML: drawing them would cost more than the search does."""

from collections.abc import Iterable
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from vulog.audit.filtering import FINDING_CHOICES, LONGEST_VALUE, Territory
from vulog.ledger.models import BookKind
from vulog.rulebook.catalog import Catalog
from vulog.text.hungarian import fold

Groups = Iterable[tuple[str, Iterable[tuple[str, object]]]]


def filter_fields(
    territory: Territory, typed: dict[str, str], errors: Iterable[tuple[str, str]] = ()
) -> SafeString:
    """All but the words, which change from one search to the next."""
    chosen = tuple((name, value[:LONGEST_VALUE]) for name, value in typed.items() if name != "q")
    catalogs, posts = tuple(territory.catalogs.values()), tuple(territory.posts)
    return _drawn(chosen, tuple(errors), catalogs, posts, get_language())


@lru_cache(maxsize=64)
def _drawn(
    chosen: tuple[tuple[str, str], ...],
    errors: tuple[tuple[str, str], ...],
    catalogs: tuple[Catalog, ...],
    posts: tuple[str, ...],
    _language: str,
) -> SafeString:
    # A catalog is replaced whenever its line changes, so nothing here can go stale.
    typed = dict(chosen)
    options = {
        name: _options(_groups(name, catalogs, posts), typed[name])
        for name in ("post", "book", "duty", "asset", "finding")
    }
    context = {"typed": typed, "errors": dict(errors), "options": options}
    return render_to_string("audit/parts/filters.html", context)


def _options(offered: Groups, chosen: str) -> SafeString:
    groups = []
    for label, choices in offered:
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
