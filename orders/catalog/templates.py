"""Order templates in memory. They are shared between threads: read them, never change them."""

from functools import lru_cache

from django.utils.translation import gettext as _

from orders.models import OrderTemplate
from vulog.network.models import Post
from vulog.refusals import Invalid
from vulog.rulebook.catalog import catalog_of


def templates_at(post: Post) -> dict[str, OrderTemplate]:
    """By slug, those for a whole run first. Without `posts`, a template is for stations."""
    rulebooks = {rulebook.slug for rulebook in catalog_of(post.line).rulebooks_at(post)}
    return {
        template.slug: template
        for template in _current(post.line_id, post.line.revision)
        if post.is_among(template.spec.posts)
        or (not template.spec.posts and post.kind == "station" and template.rulebook in rulebooks)
    }


def template_at(post: Post, slug: object) -> OrderTemplate:
    offered = templates_at(post)
    if isinstance(slug, str) and slug in offered:
        return offered[slug]
    cause = _("Itt nincs ilyen szövegminta: %(template)s. Választható: %(offered)s.")
    raise Invalid({"template": cause % {"template": slug, "offered": ", ".join(offered) or "–"}})


@lru_cache(maxsize=256)
def _current(line: str, _revision: str) -> list[OrderTemplate]:
    templates = OrderTemplate.objects.filter(line=line, current=True).order_by("slug")
    return sorted(templates, key=lambda one: (not one.spec.route, not one.section, one.section))
