"""The record format. docs/record-format.md specifies it; stored records depend on every byte."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

FORMAT = 1
NO_PREVIOUS = "0" * 64


def _refuse_fraction(text: str) -> None:
    raise TypeError(f"a record holds whole numbers only, not {text}")


_encode = json.JSONEncoder(
    ensure_ascii=False, sort_keys=True, separators=(",", ":"), allow_nan=False
).encode
# Programs do not agree on how to write a fraction, so a record holds none.
decode = json.JSONDecoder(parse_float=_refuse_fraction).decode


def encode(body: Mapping[str, Any]) -> str:
    return _encode(body)


def digest(canonical: str) -> str:
    return hashlib.sha256(canonical.encode()).hexdigest()
