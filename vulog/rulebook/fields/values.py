"""Reads a whole form: defaults, required fields, and what one field demands of another."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from vulog.network.atlas import Atlas
from vulog.network.chainage import read_chainage, show_chainage
from vulog.network.models import Place, Section
from vulog.rulebook.fields.types import Setting, is_blank, read_value
from vulog.rulebook.formulas import evaluate, holds
from vulog.rulebook.models import DutyField
from vulog.rulebook.terms import stored, term_of
from vulog.rulebook.words import localized


@dataclass
class Reading:
    """`values` as a record holds them, `terms` as a formula sees them, and what was wrong."""

    terms: dict[str, Any]
    values: dict[str, Any] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)


def read_values(
    fields: Mapping[str, DutyField],
    typed: Mapping[str, Any],
    setting: Setting,
    *,
    terms: Mapping[str, Any],
    fallback: Mapping[str, Any] | None = None,
    checks: Iterable[Mapping[str, Any]] = (),
) -> Reading:
    """A blank field takes its `fallback`, or else its default; either may be "=expression"."""
    reading = Reading(terms=dict(terms))
    reading.errors |= {name: _("Nincs ilyen mező.") for name in typed if name not in fields}
    for name, one in fields.items():
        given = typed.get(name)
        if is_blank(given):
            given = _resolved((fallback or {}).get(name, one.default), reading.terms)
        here = replace(setting, host=reading.values.get(one.inside, "")) if one.inside else setting
        try:
            if not is_blank(given) and not is_blank(value := read_value(one, given, here)):
                reading.values[name] = value
        except ValueError as error:
            reading.errors[name] = str(error)
        value = reading.values.get(name)
        reading.terms[name] = term_of(one, value, setting.atlas, setting.event_time)
    for name, one in fields.items():
        if name not in reading.errors and (cause := _complaint(one, reading, setting.atlas)):
            reading.errors[name] = cause
    if not reading.errors:
        reading.errors = {
            check["field"]: localized(check["message"])
            for check in checks
            if not holds(check["test"], reading.terms)
        }
    return reading


def _resolved(default: Any, terms: Mapping[str, Any]) -> Any:
    # Only a rulebook's own text comes here: what a user typed is never evaluated.
    if isinstance(default, str) and default.startswith("="):
        return stored(evaluate(default[1:], terms))
    return default


def _complaint(one: DutyField, reading: Reading, atlas: Atlas) -> str:
    if one.name not in reading.values:
        needed = holds(one.required_when, reading.terms) if one.required_when else one.required
        return _("Töltse ki ezt a mezőt.") if needed else ""
    named = reading.values.get(one.inside, "")
    if one.type == "asset" and named:
        value = reading.values[one.name]
        assets = [atlas.assets[slug] for slug in (value if one.many else [value])]
        stray = next((a for a in assets if named not in (a.place_id, a.section_id)), None)
        return _("%(asset)s nem a megadott helyen van.") % {"asset": stray} if stray else ""
    if one.type != "chainage" or one.many:
        return ""
    host = atlas.sections.get(named) or atlas.places.get(named)
    hosts: list[Section | Place] = (
        [host] if host else [*atlas.sections.values(), *atlas.places.values()]
    )
    spans = [sorted((h.start, h.end)) for h in hosts if h.start is not None and h.end is not None]
    metres = read_chainage(reading.values[one.name])
    if not spans or any(low <= metres <= high for low, high in spans):
        return ""
    return _("Ez a szelvény kívül esik: %(name)s, %(low)s–%(high)s.") % {
        "name": host or atlas.line,
        "low": show_chainage(min(low for low, _high in spans)),
        "high": show_chainage(max(high for _low, high in spans)),
    }
