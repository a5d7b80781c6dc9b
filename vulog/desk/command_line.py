"""Deals the words of `ind 7210 1425` out to a duty's fields. The action judges them afterwards."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.desk.forms import partner_is_needed, partners_to_choose
from vulog.desk.known_values import known_values
from vulog.logbook.draft.speaker import SAID_BY
from vulog.network.atlas import Atlas
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.fields.types import Setting, options_of, read_value
from vulog.rulebook.models import Duty, DutyField
from vulog.text.hungarian import squeeze

# Values that are written with spaces: "06 30 000 0000", "2026. 03. 02. 14:25", "as 503".
_MOST_WORDS = {"train": 1, "integer": 1, "boolean": 1, "chainage": 1}
_MOST_WORDS_OTHERWISE = 5
_SMALL_WORD = 3
_ARTICLES = ("a", "az")
_YES_OR_NO = ("i", "n")
_VEHICLE_FIELDS = ("vehicles", "vehicle")
# Twelve digits, grouped as on a wagon ("31 55 5375 001-1") or not at all, or the last eight.
_VEHICLE = r"(?:\d\d ?\d\d ?\d{4} ?\d{3}-?\d|\d{4} ?\d{3}-\d)(?![\w-])"
_VEHICLES = re.compile(rf"{_VEHICLE}(?:,? ?{_VEHICLE})*[,;]?(?= |$)")


@dataclass
class Dealt:
    """Values as a form holds them."""

    values: dict[str, Any] = field(default_factory=dict)
    partners: list[str] = field(default_factory=list)
    occurred_at: str = ""
    unread: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Reading:
    field: DutyField
    value: Any
    words: int
    is_chosen: bool = False


def deal(line: str, duty: Duty, post: Post, catalog: Catalog) -> Dealt:
    """Each word goes to the first empty field that can read it, those that must be filled first.

    Free wording runs to the next semicolon, and "@1420" is the time of the event.
    """
    dealt, words, atlas = Dealt(), line.split(), catalog.atlas
    if marked := [word for word in words if word.startswith("@") and _is_time(word[1:])]:
        dealt.occurred_at = marked[0][1:]
        words.remove(marked[0])
    partners = partners_to_choose(duty, post, catalog)
    needed_partners = partners if partner_is_needed(duty, post, catalog) else []
    # A stray word must not become the name that a formula ends with.
    fields = [one for one in duty.fields.values() if one.name != SAID_BY]
    while words:
        turns = _Turns([one for one in fields if one.name not in dealt.values], words)
        taken = (
            _list_vehicles(fields, words, dealt)
            or _fill(turns.first, words, dealt, atlas)
            or _name_partner(needed_partners if len(words[0]) >= _SMALL_WORD else [], words, dealt)
            or _fill(turns.needed_wording, words, dealt, atlas)
            or _name_partner(partners, words, dealt)
            or _fill(turns.other_values, words, dealt, atlas)
            or _state_time(words, dealt)
            or _fill(turns.other_wording, words, dealt, atlas)
        )
        if not taken:
            dealt.unread.append(words[0])
        words = words[taken or 1 :]
    _put_places_in_order(dealt)
    if not dealt.unread:
        # A word that could not be read may be the very value, mistyped.
        dealt.values |= known_values(dealt.values, duty, post, catalog)
    return dealt


class _Turns:
    """The empty fields, in the order in which they are offered the next word.

    Wording reads anything, so the values that stand before it in the form get their turn first.
    """

    def __init__(self, empty: list[DutyField], words: list[str]) -> None:
        optional = sorted((one for one in empty if not _is_needed(one)), key=_is_seldom_typed)
        self.other_values = [one for one in optional if not one.is_free_wording]
        self.other_wording = [one for one in optional if one.is_free_wording]
        self.needed_wording = [one for one in empty if _is_needed(one) and one.is_free_wording][:1]
        ahead = empty[: empty.index(self.needed_wording[0])] if self.needed_wording else empty
        self.first = [one for one in ahead if _is_needed(one)]
        if self.first:
            # The wording is not due yet: any value may come in between, and a number that no
            # field can read is mistyped. As wording it would swallow the rest of the line.
            self.first += self.other_values if self.needed_wording else []
            if words[0][0].isdigit():
                self.needed_wording = self.other_wording = []
        elif self.needed_wording and not _may_begin_wording(words):
            self.first += [one for one in self.other_values if one in ahead]


def _is_needed(one: DutyField) -> bool:
    return one.required and not one.required_when and one.default is None


def _is_seldom_typed(one: DutyField) -> bool:
    """A lone time is a possession's end, not its start, which is now unless it is given."""
    return one.default is not None and (one.type == "time" or one.is_free_wording)


def _may_begin_wording(words: list[str]) -> bool:
    """Here "a" is not signal A, nor "nem" the start of a place name, but "as 42" is an asset."""
    word = words[0]
    if word.lower() in _ARTICLES:
        return True
    is_small = len(word) <= _SMALL_WORD and word.isalpha() and not word.isupper()
    return is_small and not (words[1:] and words[1][0].isdigit())


def _fill(fields: Sequence[DutyField], words: list[str], dealt: Dealt, atlas: Atlas) -> int:
    """Returns how many words it used."""
    phrase = words[: next((n for n, word in enumerate(words, 1) if word.endswith(";")), len(words))]
    readings = [found for one in fields if (found := _read(one, phrase, dealt, atlas))]
    if not readings:
        return 0
    taken = readings[0]
    if taken.is_chosen and not _is_needed(taken.field):
        # "ketpo mezotur" is one section, not a place and then something else.
        taken = max((one for one in readings if one.is_chosen), key=lambda one: one.words)
    dealt.values[taken.field.name] = taken.value
    return taken.words


def _read(one: DutyField, phrase: list[str], dealt: Dealt, atlas: Atlas) -> _Reading | None:
    if one.is_free_wording:
        return _Reading(one, " ".join(phrase).removesuffix(";").strip(), len(phrase))
    setting = Setting(atlas, clock.now(), host=dealt.values.get(one.inside, ""))
    is_chosen = bool(options_of(one, atlas))
    found = None
    for count in range(1, min(len(phrase), _MOST_WORDS.get(one.type, _MOST_WORDS_OTHERWISE)) + 1):
        typed = " ".join(phrase[:count]).removesuffix(";")
        if one.type == "phone" and any(map(str.isalpha, typed)):
            break
        try:
            value = read_value(one, typed, setting)
        except ValueError:
            continue
        last = phrase[count - 1].removesuffix(";")
        if found and len(last) == 1 and (value == found.value or last.lower() in _YES_OR_NO):
            # In "IV i" and "I i" the "i" is a yes, though it could go on spelling a track's name.
            break
        if one.type == "boolean":
            typed = str(value).lower()
        found = _Reading(one, value if is_chosen else typed, count, is_chosen)
    return found


def _list_vehicles(fields: Sequence[DutyField], words: list[str], dealt: Dealt) -> int:
    """Read first, or the "31" of a wagon's number would be taken for a track or a train."""
    empty = [one for one in fields if one.name in _VEHICLE_FIELDS and one.name not in dealt.values]
    line = " ".join(words)
    if not (empty and (numbers := _VEHICLES.match(line))):
        return 0
    if ";" in line and not empty[0].many:
        wording = line.partition(";")[0]
        if words[len(wording.split()) - 1].endswith(";") and wording[numbers.end() :].strip():
            dealt.values[empty[0].name] = wording
            return len(wording.split())
    dealt.values[empty[0].name] = ", ".join(re.findall(_VEHICLE, numbers[0]))
    return len(numbers[0].split())


def _name_partner(partners: Sequence[Post], words: list[str], dealt: Dealt) -> int:
    start = squeeze(words[0])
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
