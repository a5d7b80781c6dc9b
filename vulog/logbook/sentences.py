"""What a formula knows of an entry, and the sentence that it makes."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.models import OpenItem
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.rulebook.formulas import render
from vulog.rulebook.models import Duty, DutyField
from vulog.rulebook.terms import Term, Terms, feature_term, terms_of, time_term

GAP = "…"


class _Gap(Term):
    """Stands in a preview for a value not typed yet, and for anything asked of it."""

    def __getattr__(self, name: str) -> "_Gap":
        if name.startswith(("_", "unsafe_", "alters_", "jinja_")):
            raise AttributeError(name)
        return self


def terms_of_record(record: Record, atlas: Atlas, *, near: datetime) -> dict[str, Any]:
    return terms_of(record.written_as.fields.values(), record.values, atlas, near) | {
        "post": feature_term(atlas.posts[record.post_id or ""], atlas),
        **partner_terms(record.entry.partners, atlas),
        "author": record.author_name,
        "time": time_term(record.occurred_at, near),
        "text_in_book": record.text,
        "number": record.number,
    }


def terms_of_item(item: OpenItem, atlas: Atlas, *, near: datetime) -> dict[str, Any]:
    """Those of the entry that opened it, with the values that are the item's own."""
    opener = item.opened_by
    own = {name: value for name, value in item.values.items() if opener.values.get(name) != value}
    fields = [field for name, field in opener.written_as.fields.items() if name in own]
    return terms_of_record(opener, atlas, near=near) | own | terms_of(fields, own, atlas, near)


def partner_terms(slugs: Sequence[str], atlas: Atlas) -> dict[str, Any]:
    partners = Terms(feature_term(atlas.posts[slug], atlas) for slug in slugs)
    return {"partners": partners, "partner": partners[0] if partners else None}


def sentence_of(duty: Duty, post: Post, terms: Mapping[str, Any]) -> str:
    return render(duty.sentence_at.get(post.slug, duty.sentence), terms)


def with_gaps(
    fields: Mapping[str, DutyField], terms: Mapping[str, Any], wrong: Mapping[str, str]
) -> dict[str, Any]:
    """For a preview: what is still missing or wrong shows as a gap, as on a printed form."""
    gap = _Gap("", GAP)
    gaps = {
        name: Terms([gap]) if field.many else gap
        for name, field in fields.items()
        if name in wrong and field.type != "boolean"
    }
    return {**terms, **gaps} | ({"partner": gap} if "partners" in wrong else {})
