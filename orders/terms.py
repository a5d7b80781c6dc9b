"""What an order's formulas know besides its fields."""

from datetime import datetime
from typing import Any

from orders.catalog import template_version
from orders.models import Order
from vulog.network.atlas import Atlas
from vulog.rulebook.terms import Term, Terms, feature_term, terms_of, time_term


def context_terms(post: str, atlas: Atlas, moment: datetime) -> dict[str, Any]:
    def crossings_in(section: Term | None) -> Terms:
        """The crossings of the open line, without those of its stations."""
        known = atlas.sections.get(section.value) if section else None
        inside = set(known.places if known else [])
        return Terms(
            feature_term(asset, atlas)
            for asset in atlas.assets.values()
            if asset.kind == "crossing"
            and asset.section_id
            and not (asset.place_id or asset.retired)
            if inside.issuperset(atlas.sections[asset.section_id].places)
        )

    return {
        "post": feature_term(atlas.posts[post], atlas),
        "time": time_term(moment, moment),
        "crossings_in": crossings_in,
    }


def terms_of_order(order: Order, atlas: Atlas) -> dict[str, Any]:
    """As they were when the order was issued."""
    fields = template_version(order.content["template"]).fields.values()
    issued_at = order.record.occurred_at
    context = context_terms(order.post_id, atlas, issued_at)
    return context | terms_of(fields, order.record.values, atlas, issued_at)
