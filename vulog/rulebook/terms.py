"""Stored values as a formula sees them: they print in Hungarian and compare as stored."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from jinja2 import Undefined

from vulog import clock
from vulog.clock.typed_times import season_of
from vulog.network.atlas import Atlas
from vulog.network.chainage import read_chainage, show_chainage
from vulog.network.models import Asset, Place, Post, Section
from vulog.rulebook.models import DutyField


class Term:
    """Prints as its label, and equals its stored value: `place == "ketpo"`."""

    def __init__(self, value: str, label: str, **details: Any) -> None:
        self.value, self.label = value, label
        vars(self).update(details)

    def __str__(self) -> str:
        return self.label

    def __eq__(self, other: object) -> bool:
        return self.value == (other.value if isinstance(other, Term) else other)

    def __hash__(self) -> int:
        return hash(self.value)


class Terms(list[Any]):
    def __str__(self) -> str:
        return ", ".join(map(str, self))


def time_term(moment: datetime, near: datetime) -> Term:
    """`words` takes an ending: "14 óra 25 perc" + "kor". Another day than `near` is named."""
    shown = clock.local(moment)
    day = "" if shown.date() == clock.local(near).date() else f"{shown:%Y. %m. %d.} "
    season = season_of(moment)
    prefix = day + (f"{season} idő szerint " if season else "")
    return Term(
        clock.stamp(moment),
        f"{prefix}{shown:%H:%M}",
        words=f"{prefix}{shown.hour} óra {shown:%M} perc",
        date=shown.date().isoformat(),
        minutes=int(moment.timestamp()) // 60,
    )


def feature_term(feature: Place | Section | Asset | Post, atlas: Atlas) -> Term:
    details: dict[str, Any] = {"kind": feature.kind, "traits": feature.traits}
    place = feature if isinstance(feature, Place) else None
    if isinstance(feature, Asset | Post) and feature.place_id:
        place = atlas.places[feature.place_id]
        details["place"] = feature_term(place, atlas)
    if place:
        details |= {"to": place.name_to, "from": place.name_from, "at": place.name_at}
    if isinstance(feature, Asset):
        chainage = None if feature.chainage is None else show_chainage(feature.chainage)
        details |= {"mark": feature.mark, "chainage": chainage, "section": feature.section_id}
    if isinstance(feature, Section):
        details["places"] = Terms(feature_term(atlas.places[p], atlas) for p in feature.places)
    return Term(feature.slug, feature.name, **details)


def features_for(field: DutyField, atlas: Atlas) -> Mapping[str, Place | Section | Asset | Post]:
    """All the features of the field's type; nothing for a type that is not of the network."""
    by_type: dict[str, Mapping[str, Place | Section | Asset | Post]] = {
        "place": atlas.places,
        "section": atlas.sections,
        "asset": atlas.assets,
        "post": atlas.posts,
    }
    return by_type.get(field.type, {})


def term_of(field: DutyField, value: Any, atlas: Atlas, near: datetime) -> Any:
    if value is None:
        return Terms() if field.many else None
    if isinstance(value, list):
        return Terms(term_of(field, one, atlas, near) for one in value)
    if features := features_for(field, atlas):
        return feature_term(features[value], atlas) if value in features else value
    match field.type:
        case "time":
            return time_term(datetime.fromisoformat(value), near)
        case "date":
            return Term(value, value.replace("-", ". ") + ".")
        case "chainage":
            return Term(value, value, metres=read_chainage(value))
        case "choice":
            return Term(value, dict(field.choices).get(value, {"hu": value})["hu"])
        case "train":
            return Term(value, value, odd=is_odd(value))
    return value


def terms_of(
    fields: Iterable[DutyField], values: Mapping[str, Any], atlas: Atlas, near: datetime
) -> dict[str, Any]:
    return {field.name: term_of(field, values.get(field.name), atlas, near) for field in fields}


def is_odd(train: str) -> bool:
    """A train's parity is that of its number before any suffix: 55902-1 is even."""
    return int(train.partition("-")[0]) % 2 == 1


def stored(term: Any) -> Any:
    """The way back, for what an expression yields."""
    if isinstance(term, list):
        return [stored(one) for one in term]
    if isinstance(term, Undefined):
        return None
    return term.value if isinstance(term, Term) else term
