"""Entries that somebody without an account signs by name, worded for a phone."""

import hashlib
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from vulog.logbook.commit.signatures import COUNTERSIGNER
from vulog.logbook.entries import Preview, preview_entry
from vulog.network.models import Person, Post
from vulog.refusals import Invalid
from vulog.rulebook.catalog import catalog_of
from vulog.rulebook.models import Duty, DutyField

ROLE, HOLDER = "countersigner_role", "holder"
# They stand in the sentence that is read, where the signer's own words will.
NAME_GAP, ROLE_GAP = "[név]", "[beosztás]"


def duties_to_countersign(post: Post) -> dict[str, Duty]:
    duties = catalog_of(post.line).duties_at(post)
    return {slug: duty for slug, duty in duties.items() if COUNTERSIGNER in duty.fields}


def fields_to_ask(duty: Duty) -> dict[str, DutyField]:
    """The signer gives the others."""
    return {n: one for n, one in duty.fields.items() if n not in (COUNTERSIGNER, ROLE, HOLDER)}


def signed(duty: Duty, asked: Mapping[str, Any], name: str, role: str) -> dict[str, Any]:
    """Whoever signs for a key holds it."""
    given = {COUNTERSIGNER: name, HOLDER: name, ROLE: role}
    return {**asked, **{field: text for field, text in given.items() if field in duty.fields}}


def unsigned(author: Person, post: Post, slug: str, asked: Mapping[str, Any]) -> Preview:
    """Raises `Invalid`."""
    duty = duties_to_countersign(post).get(slug)
    if duty is None:
        raise Invalid({"duty": _("Itt nincs ilyen ellenjegyzendő bejegyzés.")})
    if unknown := set(asked) - set(fields_to_ask(duty)):
        raise Invalid(dict.fromkeys(sorted(unknown), _("Nincs ilyen mező.")))
    values = signed(duty, asked, NAME_GAP, ROLE_GAP)
    preview = preview_entry(author=author, post=post, duty=slug, values=values)
    if preview.draft.errors:
        raise Invalid(preview.draft.errors)
    return preview


def require_fit_to_sign(
    author: Person, post: Post, slug: str, asked: Mapping[str, Any], despite_warnings: bool
) -> Preview:
    """The dispatcher hears of objections now, not the crew later."""
    preview = unsigned(author, post, slug, asked)
    if preview.violations and not despite_warnings:
        raise Invalid({"despite_warnings": " ".join(map(str, preview.violations))})
    return preview


def assets_in(preview: Preview) -> tuple[str, ...]:
    draft = preview.draft
    named = [draft.values.get(n) for n, field in draft.duty.fields.items() if field.type == "asset"]
    return tuple(a for one in named if one for a in (one if isinstance(one, list) else [one]))


def hash_of(wording: str) -> str:
    return hashlib.sha256(wording.encode()).hexdigest()
