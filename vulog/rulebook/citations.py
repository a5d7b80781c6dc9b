"""A rulebook's `section` as a reader sees it. The files and the records keep it as written."""

import re
from functools import lru_cache

from django.utils.translation import gettext as _

from vulog.rulebook.models import Rulebook
from vulog.rulebook.words import localized

_APPENDIX = re.compile(r"\b(?:app\.|appendix) ?(\d+(?:\.\d+)*(?:, \d+(?:\.\d+)*)*)")
# Another instruction is cited by its rulebook's slug: "hot-box 7".
RULEBOOK_SLUG = re.compile(r"\b[a-z]+(?:-[a-z0-9]+)+\b")


def cited(sections: str) -> str:
    """In Hungarian "6.2, app. 5" reads "6.2, 5. melléklet"."""
    text = _APPENDIX.sub(_appendices, sections)
    text = text.replace(" and ", ", ")
    return RULEBOOK_SLUG.sub(_instruction, text)


def in_brackets(sections: str) -> str:
    """To follow a message."""
    return f" ({cited(sections)})" if sections else ""


def _appendices(match: re.Match[str]) -> str:
    numbers = match[1].split(", ")
    return ", ".join(_("%(number)s. melléklet") % {"number": one} for one in numbers)


def _instruction(match: re.Match[str]) -> str:
    try:
        reference, title = _names_of(match[0])
    except Rulebook.DoesNotExist:
        return match[0]
    return reference if reference and " " not in reference else localized(title)


@lru_cache(maxsize=256)
def _names_of(slug: str) -> tuple[str, dict[str, str]]:
    source = Rulebook.objects.filter(slug=slug).latest("loaded_at").source
    return source.get("reference", ""), source["title"]
