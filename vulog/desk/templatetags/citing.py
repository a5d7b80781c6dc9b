"""Sections and records as people name them, for any page."""

from django import template

from vulog.rulebook.citations import RULEBOOK_SLUG, cited

register = template.Library()
register.filter(cited)


@register.filter
def own_sections(sections: str) -> str:
    """Leaves out those of other instructions."""
    parts = [part.strip() for part in sections.split(";")]
    return cited("; ".join(part for part in parts if not RULEBOOK_SLUG.match(part)))
