"""Labels in the two languages of the interface. YAML spells them "magyar | English"."""

from collections.abc import Mapping
from typing import Annotated

from django.utils.translation import get_language
from pydantic import BeforeValidator


def _split(written: object) -> object:
    if isinstance(written, dict) and set(written) == {"hu", "en"}:
        return written
    hungarian, _bar, english = (part.strip() for part in str(written).partition(" | "))
    if not (hungarian and english):
        raise ValueError('give both languages: "magyar | English"')
    return {"hu": hungarian, "en": english}


Words = Annotated[dict[str, str], BeforeValidator(_split)]


def localized(words: Mapping[str, str] | None) -> str:
    if not words:
        return ""
    return words["en" if (get_language() or "").startswith("en") else "hu"]
