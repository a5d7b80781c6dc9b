"""The content of an export's two records in the system book, with types."""

from typing import Any

from vulog.ledger.entry import Part


class Requested(Part):
    # The filter's parameters.
    asked: dict[str, Any]
    # The fields of `bundle.plan.Parts`.
    parts: dict[str, bool]
    coverage: str


class Made(Part):
    request: str
    records: int
    sha256: str
    size: int
