import re
from collections.abc import Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.parsers import JSONParser

DEEPEST = 8
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class StorableJSONParser(JSONParser):
    """JSON can spell what no database and no UTF-8 answer can hold: NUL, and half a surrogate."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            body = super().parse(stream, media_type, parser_context)
        except RecursionError as error:
            raise _too_deep() from error
        _inspect(body, 0)
        return body


def _inspect(value: object, depth: int) -> None:
    if depth > DEEPEST:
        raise _too_deep()
    if isinstance(value, dict | list):
        for part in [*value, *value.values()] if isinstance(value, dict) else value:
            _inspect(part, depth + 1)
    elif isinstance(value, str) and _UNSTORABLE.search(value):
        raise ParseError(_("A kérésben nem megengedett karakter van."))


def _too_deep() -> ParseError:
    return ParseError(_("A kérés túl mélyen egymásba ágyazott."))
