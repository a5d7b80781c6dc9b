"""Where an open item lies, for one that has no claim or notice to say so."""

from collections.abc import Mapping
from typing import Any

from vulog.logbook.matching import listed
from vulog.network.atlas import Atlas


def lies_on_the_line(values: Mapping[str, Any]) -> bool:
    """A request or a grant is about a train, and has no spot of its own."""
    return not values.get("train") or any(map(values.get, ("place", "section", "asset", "track")))


def places_of(values: Mapping[str, Any], post: str, atlas: Atlas) -> list[str]:
    """Where an entry's matter lies: at its asset, its place or its section.

    Otherwise it lies at the post, or at the place that the post works from afar (`matters_at`).
    """
    names = [value for stated in values.values() for value in listed(stated)]
    for asset in (atlas.assets[name] for name in names if name in atlas.assets):
        if asset.place_id:
            return [asset.place_id]
        if asset.section_id:
            return _either_side(asset.chainage, atlas.sections[asset.section_id].places, atlas)
    if values.get("place") in atlas.places:
        return [values["place"]]
    if values.get("section") in atlas.sections:
        return list(atlas.sections[values["section"]].places)
    writer = atlas.posts[post]
    return [writer.traits.get("matters_at") or writer.place_id or ""]


def _either_side(chainage: int | None, places: list[str], atlas: Atlas) -> list[str]:
    known = [(start, slug) for slug in places if (start := atlas.places[slug].start) is not None]
    before = [one for one in known if chainage is not None and one[0] <= chainage]
    beyond = [one for one in known if chainage is not None and one[0] > chainage]
    return [max(before)[1], min(beyond)[1]] if before and beyond else places
