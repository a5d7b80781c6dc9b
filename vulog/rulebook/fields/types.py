"""From what a person typed to the value that a record holds, for one field."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import phonenumbers
from django.utils.translation import gettext as _

from vulog import clock
from vulog.clock.typed_times import read_date, read_moment
from vulog.network.atlas import Atlas
from vulog.network.chainage import read_chainage, show_chainage
from vulog.network.models import Asset
from vulog.refusals import Invalid
from vulog.rulebook.models import DutyField
from vulog.rulebook.terms import features_for
from vulog.rulebook.words import localized
from vulog.text.hungarian import fold, squeeze
from vulog.text.typography import plain, visible

TEXT_LIMIT = 300
LONG_TEXT_LIMIT = 10_000
REASON_LIMIT = 1000
LIST_LIMIT = 50

# Control characters and direction overrides can make a line read differently than it is stored.
# In these, a pasted dash or an invisible character is no part of what was meant.
_SPELLED_OUT = ("integer", "boolean", "time", "phone", "chainage")
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


@dataclass(frozen=True)
class Setting:
    """Where and when a value is typed."""

    atlas: Atlas
    event_time: datetime
    # The place or section that the form names: it tells two points numbered 3 apart.
    host: str = ""


def is_blank(typed: object) -> bool:
    return typed is None or typed == [] or (isinstance(typed, str) and not visible(typed).strip())


def read_value(field: DutyField, typed: object, setting: Setting) -> Any:
    """Raises `ValueError` with a message for the user."""
    if not field.many:
        return _read_one(field, typed, setting)
    parts = typed if isinstance(typed, list) else _split(field, str(typed), setting)
    if len(parts) > LIST_LIMIT:
        raise ValueError(_("Legfeljebb %(limit)d tétel adható meg.") % {"limit": LIST_LIMIT})
    values = [_read_one(field, part, setting) for part in parts if not is_blank(part)]
    return list(dict.fromkeys(values))


def read_text(typed: object, limit: int = TEXT_LIMIT) -> str:
    """Any free wording that goes into a record passes through here."""
    text = unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", str(typed))).strip()
    if _UNPRINTABLE.search(text):
        raise ValueError(_("A szövegben nem nyomtatható karakter van. Törölje, vagy írja be újra."))
    if len(text) > limit:
        raise ValueError(
            _("Legfeljebb %(limit)d karakter lehet, most %(length)d.")
            % {"limit": limit, "length": len(text)}
        )
    return text


def read_reason(typed: str, name: str = "reason") -> str:
    """The reason for a correction, a void, an override or a closing. Raises `Invalid`."""
    try:
        reason = read_text(typed, REASON_LIMIT)
    except ValueError as error:
        raise Invalid({name: str(error)}) from error
    if not reason:
        raise Invalid({name: _("Írja be az okát.")})
    return reason


def options_of(field: DutyField, atlas: Atlas) -> dict[str, str]:
    """The values that the field offers, with their labels; empty for a free field."""
    if field.type == "choice":
        return {value: localized(label) for value, label in field.choices}
    return {
        slug: feature.name
        for slug, feature in features_for(field, atlas).items()
        if not feature.retired
        and (not field.among or slug in field.among)
        and (not field.kinds or feature.kind in field.kinds)
    }


def _split(field: DutyField, text: str, setting: Setting) -> list[str]:
    # A name from the network may have a comma of its own.
    if text.strip() in options_of(field, setting.atlas).values():
        return [text]
    return re.split(r"[;\n]" if re.search(r"[;\n]", text) else ",", text)


def _read_one(field: DutyField, typed: object, setting: Setting) -> Any:
    if isinstance(typed, list | dict) or (isinstance(typed, bool) and field.type != "boolean"):
        raise ValueError(_("Ide egyetlen, a mezőnek megfelelő érték kell."))
    if field.type != "long-text" and isinstance(typed, str):
        typed = " ".join(read_text(typed).split())
        if field.type in _SPELLED_OUT:
            typed = plain(typed).strip()
    return _READERS.get(field.type, _option)(field, typed, setting)


def _integer(field: DutyField, typed: object, setting: Setting) -> int:
    digits = str(typed).replace(" ", "")
    if not re.fullmatch(r"-?[0-9]{1,9}", digits):
        raise ValueError(_("Egész számot írjon."))
    if not field.minimum <= int(digits) <= field.maximum:
        raise ValueError(
            _("Legalább %(low)d, legfeljebb %(high)d lehet.")
            % {"low": field.minimum, "high": field.maximum}
        )
    return int(digits)


def _boolean(field: DutyField, typed: object, setting: Setting) -> bool:
    word = fold(str(typed))
    if word in ("true", "igen", "i", "igaz", "yes", "y", "on", "1", "x"):
        return True
    if word in ("false", "nem", "n", "hamis", "no", "off", "0"):
        return False
    raise ValueError(_("Válaszoljon: igen vagy nem."))


def _time(field: DutyField, typed: object, setting: Setting) -> str:
    moment = read_moment(typed, near=setting.event_time, ahead=field.tense == "ahead")
    if field.tense == "past" and moment > clock.now():
        raise ValueError(_("Ez az időpont még nem volt. Ha korábbi napra gondol, írja ki a napot."))
    if field.tense == "ahead" and moment < setting.event_time:
        raise ValueError(_("Ez az időpont nem lehet korábbi az eseménynél."))
    return clock.stamp(moment)


def _train(field: DutyField, typed: object, setting: Setting) -> str:
    return read_train(typed)


def read_train(typed: object) -> str:
    number = re.sub(r"\s|sz\.?$", "", plain(str(typed)))
    if not re.fullmatch(r"[0-9]{1,6}(-[0-9]{1,2})?", number):
        raise ValueError(_("A vonatszámot így írja: 7210 vagy 55902-1."))
    return number


def _phone(field: DutyField, typed: object, setting: Setting) -> str:
    try:
        number = phonenumbers.parse(str(typed), "HU")
    except phonenumbers.NumberParseException:
        number = None
    if number is None or not phonenumbers.is_possible_number(number):
        raise ValueError(_("A telefonszámot így írja: 06 30 000 0000 vagy +36 30 000 0000."))
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.INTERNATIONAL)


def _option(field: DutyField, typed: object, setting: Setting) -> str:
    """By slug, by name, mark or chainage, or by a part of the name that only one option has."""
    options = options_of(field, setting.atlas)
    if typed in options:
        return str(typed)
    wanted = squeeze(str(typed))
    names = {slug: _names_of(field, slug, setting.atlas) for slug in options}
    matches = [slug for slug in options if wanted in names[slug]]
    if not matches and wanted:
        matches = [slug for slug, label in options.items() if _abbreviates(str(typed), label)]
    if len(matches) > 1 and field.type == "asset" and setting.host:
        assets = [setting.atlas.assets[slug] for slug in matches]
        matches = [a.slug for a in assets if setting.host in (a.place_id, a.section_id)] or matches
    if len(matches) > 1:
        matches = [slug for slug in matches if _has_numbers(str(typed), options[slug])] or matches
    if len(matches) == 1:
        return matches[0]
    if matches:
        listed = "; ".join(options[slug] for slug in matches[:6])
        raise ValueError(_("Több is illik rá, válasszon: %(options)s.") % {"options": listed})
    raise ValueError(_("„%(typed)s” nincs a választhatók között.") % {"typed": typed})


def _abbreviates(typed: str, label: str) -> bool:
    """Words may be cut short, numbers may not: "ketp 3" is not Kétpó's point 31."""
    parts, whole = (re.findall(r"[a-z]+|[0-9]+", fold(text)) for text in (typed, label))
    return bool(parts) and all(
        part in whole if part.isdigit() else any(word.startswith(part) for word in whole)
        for part in parts
    )


def _has_numbers(typed: str, label: str) -> bool:
    """As words of their own: "337" is crossing 337 rather than its signal 337V."""
    parts, whole = (re.findall(r"[a-z0-9]+", fold(text)) for text in (typed, label))
    return all(part in whole for part in parts if part.isdigit())


def _names_of(field: DutyField, slug: str, atlas: Atlas) -> set[str]:
    if field.type == "choice":
        names = list(dict(field.choices)[slug].values())
    else:
        feature = features_for(field, atlas)[slug]
        names = [feature.name]
        if isinstance(feature, Asset):
            names += [feature.mark, show_chainage(feature.chainage) if feature.chainage else ""]
    return {squeeze(name) for name in (slug, *names) if name}


_READERS: dict[str, Callable[[DutyField, object, Setting], Any]] = {
    "text": lambda field, typed, setting: read_text(typed),
    "long-text": lambda field, typed, setting: read_text(typed, LONG_TEXT_LIMIT),
    "integer": _integer,
    "boolean": _boolean,
    "time": _time,
    "date": lambda field, typed, setting: read_date(typed).isoformat(),
    "train": _train,
    "phone": _phone,
    "chainage": lambda field, typed, setting: show_chainage(read_chainage(typed)),
}
