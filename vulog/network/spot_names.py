"""A set of spots in words, such as "Tiszatenyő–Kétpó (jobb vágány)"."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from vulog.network.atlas import Atlas
from vulog.network.tracks import LEFT, RIGHT, is_stretch


def spots_in_words(spots: Iterable[str], atlas: Atlas) -> str:
    held, order = set(spots), list(atlas.places)
    sides: dict[tuple[str, str], set[str]] = {}
    for one, other, side in (spot.split("|") for spot in held if is_stretch(spot)):
        sides.setdefault((one, other), set()).add(side)
    # Each is its first place, its last place and its track.
    lengths: list[list[str]] = []
    for one, other in sorted(sides, key=lambda ends: [order.index(end) for end in ends]):
        track = sides[one, other].pop() if len(sides[one, other]) == 1 else ""
        if before := next((length for length in lengths if length[1:] == [one, track]), None):
            before[1] = other
        else:
            lengths.append([one, other, track])
    tracks = {RIGHT: f" ({_('jobb vágány')})", LEFT: f" ({_('bal vágány')})", "": ""}
    names = [f"{atlas.places[a].name}–{atlas.places[b].name}{tracks[t]}" for a, b, t in lengths]
    alone = held - {end for ends in sides for end in ends}
    return ", ".join([*names, *(atlas.places[slug].name for slug in order if slug in alone)])
