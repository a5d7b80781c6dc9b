"""What an order's formulas know besides its fields."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from orders.catalog.schema import TemplateSpec
from orders.models import Order
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.line_state import LineState
from vulog.network.atlas import Atlas
from vulog.rulebook.formulas import evaluate
from vulog.rulebook.terms import Term, Terms, feature_term, terms_of, time_term


def context_terms(post: str, atlas: Atlas, state: LineState, moment: datetime) -> dict[str, Any]:
    def crossings_in(section: Term | None) -> Terms:
        """The crossings of the open line, without those of its stations."""
        known = atlas.sections.get(section.value) if section else None
        inside = set(known.places if known else [])
        crossings = (a for a in atlas.assets.values() if a.kind == "crossing" and not a.retired)
        return Terms(
            feature_term(one, atlas)
            for one in crossings
            if one.section_id and not one.place_id
            if inside.issuperset(atlas.sections[one.section_id].places)
        )

    return {
        "post": feature_term(atlas.posts[post], atlas),
        "time": time_term(moment, moment),
        "crossings_in": crossings_in,
        "line": KnownLine(state),
        "open_items": lambda kind: [item.values for item in state.items(kind)],
    }


def with_computed(
    spec: TemplateSpec, terms: Mapping[str, Any], *, has_gaps: bool
) -> dict[str, Any]:
    known = dict(terms)
    for name, expression in spec.computed.items():
        try:
            known[name] = evaluate(expression, known)
        except TypeError:
            # Nothing can be worked out from a gap; with none, a clause must not vanish unseen.
            if not has_gaps:
                raise
            known[name] = None
    return known


def terms_of_order(order: Order, atlas: Atlas, state: LineState) -> dict[str, Any]:
    """Its values as it was issued with them, and the books as they are now."""
    template, issued_at = order.template, order.record.occurred_at
    terms = context_terms(order.post_id, atlas, state, issued_at)
    terms |= terms_of(template.fields.values(), order.issued.values, atlas, issued_at)
    return with_computed(template.spec, terms, has_gaps=False)
