"""Deals the words of `ind 7210 1425` out to a duty's fields. The action judges them afterwards."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from vulog import clock
from vulog.hungarian import squeeze
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.rulebook.field_types import Setting, options_of, read_value
from vulog.rulebook.models import Duty, DutyField
from vulog.typed_times import read_moment

# Values that are written with spaces: "06 30 000 0000", "2026. 03. 02. 14:25", "as 503".
_MOST_WORDS = {"train": 1, "integer": 1, "boolean": 1, "chainage": 1}
_MOST_WORDS_OTHERWISE = 5
_SMALL_WORD = 3


@dataclass
class Dealt:
    """Values as a form holds them."""

    values: dict[str, Any] = field(default_factory=dict)
    partners: list[str] = field(default_factory=list)
    occurred_at: str = ""
    unread: list[str] = field(default_factory=list)


def deal(line: str, duty: Duty, partners: Sequence[Post], atlas: Atlas) -> Dealt:
    """Each word goes to the first empty field that can read it, those that must be filled first.

    Free wording runs to the next semicolon, and "@1420" is the time of the event.
    """
    dealt, words = Dealt(), line.split()
    if marked := [word for word in words if word.startswith("@") and _is_time(word[1:])]:
        dealt.occurred_at = marked[0][1:]
        words.remove(marked[0])
    first, then, wording = _in_dealing_order(duty)
    while words:
        # Where wording may begin, "a" is not signal A, and "nem" is not the start of a place name.
        is_small = len(words[0]) <= _SMALL_WORD and words[0].isalpha() and not words[0].isupper()
        is_small |= words[0] == "A"
        taken = (
            _fill_first([f for f in first if _is_needed(f) or not is_small], words, dealt, atlas)
            or _name_partner(partners, words[0], dealt)
            or _fill_first(then, words, dealt, atlas)
            or _state_time(words, dealt)
            or _fill_first(wording, words, dealt, atlas)
        )
        if not taken:
            dealt.unread.append(words[0])
        words = words[taken or 1 :]
    _put_places_in_order(dealt)
    return dealt


def _in_dealing_order(duty: Duty) -> tuple[list[DutyField], list[DutyField], list[DutyField]]:
    """What is needed, then other values, then other wording.

    Wording reads anything, so the values that stand before it in the form get their turn first.
    """
    first: list[DutyField] = []
    then: list[DutyField] = []
    wording: list[DutyField] = []
    for one in duty.fields.values():
        if not _is_needed(one):
            (wording if one.is_free_wording else then).append(one)
        elif one.is_free_wording:
            first, then = [*first, *then, one], []
        else:
            first.append(one)
    return first, [*filter(lambda one: not one.is_free_wording, first), *then], wording


def _is_needed(one: DutyField) -> bool:
    return one.required and not one.required_when and one.default is None


def _fill_first(fields: Sequence[DutyField], words: list[str], dealt: Dealt, atlas: Atlas) -> int:
    """Returns how many words it used."""
    for one in fields:
        if one.name in dealt.values:
            continue
        if one.is_free_wording:
            count = next((n for n, word in enumerate(words, 1) if word.endswith(";")), len(words))
            dealt.values[one.name] = " ".join(words[:count]).removesuffix(";").strip()
            return count
        setting = Setting(atlas, clock.now(), host=dealt.values.get(one.inside, ""))
        for count in range(
            min(len(words), _MOST_WORDS.get(one.type, _MOST_WORDS_OTHERWISE)), 0, -1
        ):
            typed = " ".join(words[:count]).removesuffix(";")
            try:
                value = read_value(one, typed, setting)
            except ValueError:
                continue
            if one.type == "boolean":
                value = str(value).lower()
            is_chosen = one.type == "boolean" or options_of(one, atlas)
            dealt.values[one.name] = value if is_chosen else typed
            return count
    return 0


def _name_partner(partners: Sequence[Post], word: str, dealt: Dealt) -> int:
    start = squeeze(word)
    named = [post.slug for post in partners if start and squeeze(post.name).startswith(start)]
    if len(named) != 1 or named[0] in dealt.partners:
        return 0
    dealt.partners.append(named[0])
    return 1


def _state_time(words: list[str], dealt: Dealt) -> int:
    if len(words) > 1 or dealt.occurred_at or not _is_time(words[0]):
        return 0
    dealt.occurred_at = words[0]
    return 1


def _is_time(word: str) -> bool:
    try:
        read_moment(word, near=clock.now())
    except ValueError:
        return False
    return True


def _put_places_in_order(dealt: Dealt) -> None:
    """One place is where the train goes, but two are spoken as from and to."""
    places = [value for name, value in dealt.values.items() if name in ("from", "to")]
    if len(places) == 2:
        dealt.values["from"], dealt.values["to"] = places
