"""What the files in a rulebook's `orders/` folder may hold. docs/orders.md explains each key."""

from typing import Any

from pydantic import Field

from vulog.network.schema import Slug, Spec
from vulog.rulebook.schemas.rulebook import CheckSpec, FieldName, FieldSpec
from vulog.rulebook.words import Words


class ClauseSpec(Spec):
    text: str
    when: str = ""
    about: str = ""


class OfferSpec(Spec):
    """How an open item of the books is worded for a crew."""

    text: str
    when: str = ""
    note: Words | None = None
    note_when: str = ""


class EmailSpec(Spec):
    subject: str
    opening: str
    duty: Slug
    values: dict[FieldName, str]


class SharedSpec(Spec):
    """`shared.yaml`: what a rulebook's templates, or in `common` all templates, start from."""

    fields: dict[FieldName, FieldSpec] = {}
    macros: dict[FieldName, str] = {}
    offers: dict[Slug, OfferSpec] = {}
    withdrawal: str = ""
    precedence: str = ""
    ended: str = ""
    live_hours: int = Field(24, ge=1, le=24 * 31)


class TemplateSpec(SharedSpec):
    title: Words
    section: Words | None = None
    formula: bool = False
    posts: list[Slug] = []
    route: tuple[Slug, Slug] | None = None
    computed: dict[FieldName, str] = {}
    checks: list[CheckSpec] = []
    hands_over: list[FieldName] = []
    tells: dict[Slug, str] = {}
    clauses: list[ClauseSpec] = Field(min_length=1)
    books_after: int | None = Field(None, ge=0)
    return_from: int | None = Field(None, ge=1)
    banking_engine: bool = False
    starts_with: dict[FieldName, str] = {}
    supplement: bool = False
    enclosed: str = ""
    email: EmailSpec | None = None
    example: dict[str, Any] = {}

    def with_macros(self, text: str) -> str:
        """The wording, after the definitions of the macros that it calls."""
        used = ""
        for name, macro in reversed(self.macros.items()):
            if f"{name}(" in used + text:
                used = macro.strip() + used
        return used + text
