"""What the record of a finding holds, as far as it is read back."""

from typing import Any, Self

from vulog.ledger.entry import Body, Part


class Raised(Part):
    finding: str
    about: str | None
    # For a mismatch: by field, what each post stated.
    stated: dict[str, dict[str, Any]] = {}

    @classmethod
    def of(cls, body: Body) -> Self:
        return cls.model_validate(body["content"])
