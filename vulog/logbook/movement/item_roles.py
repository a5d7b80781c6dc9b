"""The claims, holds and notices that an open item makes, by the rulebook's `movement.yaml`."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from vulog.ledger.models import Record
from vulog.logbook.matching import unordered
from vulog.logbook.models import Claim, Hold, Notice, OpenItem
from vulog.logbook.movement.events import said
from vulog.logbook.sentences import terms_of_item
from vulog.network.atlas import Atlas
from vulog.network.chainage import read_chainage
from vulog.network.tracks import Spots
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.formulas import holds
from vulog.rulebook.schemas.movement import NoticeSpec

_NAMES_AN_ASSET = ("asset", "crossing", "point")
_CHAINAGES = ("chainage_from", "chainage_to", "chainage")


def apply_to_items(record: Record, catalog: Catalog) -> None:
    kinds = {role.item for role in catalog.movement.roles.values()}
    if not any(opening.kind in kinds for opening in record.entry.effects.opens):
        return
    for item in OpenItem.objects.filter(ref=record.origin_ref, kind__in=kinds):
        item.opened_by = record
        if record.amends_id:
            for rows in (item.claims, item.holds, item.notices):
                rows.all().delete()
        for row in roles_of(item, catalog):
            row.save(force_insert=True)


def roles_of(item: OpenItem, catalog: Catalog) -> Iterator[Claim | Hold | Notice]:
    terms = terms_of_item(item, catalog.atlas, near=item.opened_at)
    yield from claims_of(item, terms, catalog)
    yield from _holds_of(item, terms, catalog)
    yield from _notices_of(item, terms, catalog)


def claims_of(item: OpenItem, terms: Mapping[str, Any], catalog: Catalog) -> Iterator[Claim]:
    """The item need not be saved."""
    for kind, spec in catalog.movement.claims.items():
        if spec.item == item.kind and holds(spec.when, terms):
            yield Claim(
                line_id=item.line_id,
                kind=kind,
                item=item,
                entry_id=item.opened_by_id,
                spots=sorted(_spots(spec, item.values, terms, catalog.atlas)),
                starts_at=_start(spec, item, terms),
                keeps=holds(spec.keeps, terms),
            )


def _holds_of(item: OpenItem, terms: Mapping[str, Any], catalog: Catalog) -> Iterator[Hold]:
    for kind, spec in catalog.movement.holds.items():
        if (
            spec.item == item.kind
            and holds(spec.when, terms)
            and (train := said(spec.train, terms))
        ):
            yield Hold(item=item, kind=kind, train=train)


def _notices_of(item: OpenItem, terms: Mapping[str, Any], catalog: Catalog) -> Iterator[Notice]:
    # A crew need not be told again because a name or a remark was reworded.
    worded = {n for n, field in item.opened_by.written_as.fields.items() if field.is_free_wording}
    facts = {name: unordered(value) for name, value in item.values.items() if name not in worded}
    version = hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()[:8]
    for kind, spec in catalog.movement.notices.items():
        if spec.item == item.kind and holds(spec.when, terms):
            yield Notice(
                item=item,
                kind=kind,
                spots=sorted(_spots(spec, item.values, terms, catalog.atlas)),
                starts_at=_start(spec, item, terms),
                key=f"{item.kind}:{item.ref}@{version}",
            )


def _start(spec: NoticeSpec, item: OpenItem, terms: Mapping[str, Any]) -> datetime:
    stated = said(spec.starts, terms)
    return datetime.fromisoformat(stated) if stated else item.opened_at


def _spots(
    spec: NoticeSpec, values: Mapping[str, Any], terms: Mapping[str, Any], atlas: Atlas
) -> Spots:
    """Where the books cannot tell, it is the whole line."""
    tracks, track = atlas.tracks, said(spec.track, terms)
    if not (spec.place or spec.section or spec.origin):
        return _as_stated(values, track, atlas) or tracks.everywhere()
    spots = set(filter(None, [said(spec.place, terms)]))
    if section := atlas.sections.get(said(spec.section, terms)):
        spots |= tracks.between(tracks.through(section), track)
    if (origin := said(spec.origin, terms)) and (destination := said(spec.destination, terms)):
        spots |= tracks.between(tracks.way(origin, destination), track)
    return frozenset(spots) or tracks.everywhere()


def spots_of_feature(slug: str, track: str, atlas: Atlas) -> Spots:
    """Of an asset, a section or a place."""
    name = "asset" if slug in atlas.assets else "section" if slug in atlas.sections else "place"
    return _as_stated({name: slug}, track, atlas)


def _as_stated(values: Mapping[str, Any], track: str, atlas: Atlas) -> Spots:
    place, section = values.get("place"), values.get("section")
    marks = [read_chainage(values[name]) for name in _CHAINAGES if name in values]
    if "chainage_from" in values and "chainage_to" not in values:
        # It begins there, and nobody said in which direction or for how long.
        marks = []
    named = (values.get(name) for name in _NAMES_AN_ASSET)
    asset = next((atlas.assets[n] for n in named if isinstance(n, str) and n in atlas.assets), None)
    if asset and not (section or marks):
        place, section = asset.place_id or place, asset.section_id
        marks = [] if asset.chainage is None else [asset.chainage]
    spots = frozenset([place] if place in atlas.places else [])
    if section not in atlas.sections:
        return spots
    way = atlas.tracks.through(atlas.sections[section])
    if marks:
        return spots | atlas.tracks.around(way, min(marks), max(marks), track)
    return spots | atlas.tracks.between(way, track)
