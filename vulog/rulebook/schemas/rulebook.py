"""What a rulebook's files may hold. docs/rulebooks.md explains each key."""

from typing import Annotated, Any, Literal

from pydantic import Field, StringConstraints

from vulog.network.schema import Slug, Spec
from vulog.rulebook.schemas.effects import Effects, NextStep
from vulog.rulebook.words import Words

FieldName = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$", max_length=40)]
FieldType = Literal[
    "text",
    "long-text",
    "integer",
    "boolean",
    "choice",
    "time",
    "date",
    "train",
    "phone",
    "chainage",
    "place",
    "section",
    "asset",
    "post",
]
Minutes = Annotated[int, Field(ge=-1440, le=10 * 366 * 1440)]


class FieldSpec(Spec):
    type: FieldType
    label: Words
    hint: Words | None = None
    required: bool = True
    required_when: str = ""
    default: Any = None
    many: bool = False
    compare: bool = True
    choices: dict[Slug, Words] = {}
    among: list[Slug] = []
    kinds: list[Slug] = []
    minimum: int = 0
    maximum: int = 999_999
    tense: Literal["any", "past", "ahead"] = "any"
    inside: FieldName | Literal[""] = ""


class CounterEntrySpec(Spec):
    posts: list[Slug] = []
    partners: list[Slug] = []
    choose: Literal["all", "one", "some", "optional", "told"] = "all"
    while_staffed: Slug | Literal[""] = ""
    when: str = ""
    asks_when: str = ""
    within: Minutes = 5
    window: Minutes = 6 * 60
    assumed: bool = False


class FollowUpSpec(Spec):
    owed: Slug
    or_else: list[Slug] = []
    name: Slug | Literal[""] = ""
    label: Words | None = None
    same: list[FieldName] = []
    expects: dict[FieldName, Any] = {}
    within: Minutes = 5
    after: FieldName | Literal[""] = ""
    at: Slug | Literal[""] = ""
    when: str = ""
    while_open: Slug | Literal[""] = ""
    while_staffed: Slug | Literal[""] = ""
    each: dict[FieldName, str] = {}
    or_in: dict[FieldName, FieldName] = {}
    ended_by: list[Slug] = []
    before: Annotated[int, Field(ge=0, le=1440)] = 0
    earlier: Annotated[int, Field(ge=0, le=1440)] = 0
    starts: bool = False
    assumed: bool = True


class GuardSpec(Spec):
    name: Slug
    called: Slug | Literal[""] = Field("", alias="as")
    section: str
    when: str = ""
    warn: bool = False
    assumed: bool = False
    parameters: dict[str, Any] = {}


class CheckSpec(Spec):
    field: FieldName
    test: str
    message: Words


class ReminderSpec(Spec):
    text: Words
    section: str
    when: str = ""


class DutySpec(Spec):
    title: Words
    section: str
    code: Annotated[str, StringConstraints(pattern=r"^[a-z]{0,8}$")] = ""
    assumed: bool = False
    refines: bool = False
    posts: list[Slug] = []
    books: list[Literal["traffic", "fault"]] = Field(["traffic"], min_length=1)
    permission: bool = False
    authority: list[Slug] = []
    written_by: Literal["dispatcher", "inspector", "handover"] = "dispatcher"
    fields: dict[FieldName, FieldSpec] = {}
    subject: list[FieldName] | None = None
    sentence: str
    sentence_at: dict[Slug, str] = {}
    formula: bool = False
    reply: str = ""
    checks: list[CheckSpec] = []
    reminders: list[ReminderSpec] = []
    counter: list[CounterEntrySpec] = []
    then: list[FollowUpSpec] = []
    guards: list[GuardSpec] = []
    effects: Effects = Effects()
    next: list[Slug | NextStep] = []
    example: dict[str, Any] = {}
    example_at: dict[Slug, dict[str, Any]] = {}


class RegisterSpec(Spec):
    title: Words
    section: str
    posts: list[Slug] = []
    duties: list[Slug]
    columns: list[FieldName] = []


class AssumptionSpec(Spec):
    section: str
    text: str


class ConflictSpec(Spec):
    section: str
    conflict: str
    we_use: str


class RulebookSpec(Spec):
    """`rulebook.yaml`. A rulebook without a line holds at every post."""

    title: Words
    reference: str = ""
    line: Slug | None = None
    posts: list[Slug] = []
    fields: dict[FieldName, FieldSpec] = {}
    items: dict[Slug, Words] = {}
    registers: dict[Slug, RegisterSpec] = {}
    assumptions: list[AssumptionSpec] = []
    conflicts: list[ConflictSpec] = []
