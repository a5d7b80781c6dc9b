"""What `train-register.yaml` may hold. docs/train-register.md explains each key."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, Literal, Self

from vulog.network.schema import Slug, Spec
from vulog.rulebook.formulas import name_problems
from vulog.rulebook.schemas.rulebook import DutySpec, FieldName, Minutes
from vulog.rulebook.words import Words
from vulog.rulebook.yaml_files import Where

Shows = Literal[
    "entries",
    "number",
    "odd",
    "even",
    "origin",
    "destination",
    "planned",
    "delay",
    "confirmation",
    "remarks",
]
STEP_TERMS = frozenset(
    {"train", "state", "place", "destination", "way", "ready", "granted", "expected", "keys"}
    | {"done", "owes", "open", "planned", "passes", "ordered_to", "row"}
    | {"post", "partner", "staffed", "dispatcher"}
)
# What a column's condition knows besides the entry's fields.
ENTRY_TERMS = frozenset({"post", "partner", "partners", "author", "time"})


class ColumnSpec(Spec):
    label: Words
    hint: Words | None = None
    shows: Shows = "entries"
    duties: list[Slug] = []
    events: list[Slug] = []
    when: str = ""
    field: FieldName | Literal[""] = ""
    remark_when: str = ""
    any_post: bool = False
    counts_as: Literal["", "arrival", "departure"] = ""


class StepSpec(Spec):
    duty: Slug
    label: Words | None = None
    when: str = ""
    values: dict[FieldName, Any] = {}
    partners: list[Slug] = []
    column: Slug | Literal[""] = ""
    ended: bool = False


_ORDERED = ("columns", "terms")


class LayoutSpec(Spec):
    posts: list[Slug] = []
    columns: dict[Slug, ColumnSpec]
    terms: dict[FieldName, str] = {}
    steps: list[StepSpec] = []
    ahead: Minutes = 60
    late: Minutes = 240


class TrainRegisterSpec(Spec):
    assumed: str
    layouts: list[LayoutSpec]

    def as_stored(self) -> dict[str, Any]:
        """Columns and terms go as pairs: their order matters, and PostgreSQL sorts JSON's keys."""
        stored = self.model_dump(mode="json")
        for layout in stored["layouts"]:
            layout |= {name: [list(pair) for pair in layout[name].items()] for name in _ORDERED}
        return stored

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> Self:
        layouts = [one | {name: dict(one[name]) for name in _ORDERED} for one in stored["layouts"]]
        return cls.model_validate({**stored, "layouts": layouts})


def register_problems(
    spec: TrainRegisterSpec, duties: Mapping[str, DutySpec], posts: Collection[str]
) -> Iterator[tuple[Where, str]]:
    for n, layout in enumerate(spec.layouts):
        for where, cause in _layout_problems(layout, duties, posts):
            yield ["layouts", n, *where], cause


def _layout_problems(
    layout: LayoutSpec, duties: Mapping[str, DutySpec], posts: Collection[str]
) -> Iterator[tuple[Where, str]]:
    yield from ((["posts"], f"unknown post '{p}'") for p in layout.posts if p not in posts)
    shown = {column.shows for column in layout.columns.values()}
    if "remarks" not in shown or not ("number" in shown or {"odd", "even"} <= shown):
        yield ["columns"], "one column must show `remarks`, and one `number` (or `odd` and `even`)"
    for name, column in layout.columns.items():
        yield from ((["columns", name, *at], why) for at, why in _column_problems(column, duties))
    known = set(STEP_TERMS)
    for name, expression in layout.terms.items():
        yield from name_problems(["terms", name], expression, known)
        known.add(name)
    for n, step in enumerate(layout.steps):
        if step.column and step.column not in layout.columns:
            yield ["steps", n, "column"], f"unknown column '{step.column}'"
        for where, cause in _step_problems(step, duties, posts, known):
            yield ["steps", n, *where], cause


def _step_problems(
    step: StepSpec, duties: Mapping[str, DutySpec], posts: Collection[str], known: Collection[str]
) -> Iterator[tuple[Where, str]]:
    if step.duty not in duties or "train" not in duties[step.duty].fields:
        yield ["duty"], f"'{step.duty}' is no duty about a train"
        return
    yield from ((["partners"], f"unknown post '{p}'") for p in step.partners if p not in posts)
    yield from name_problems(["when"], step.when, known)
    for name, value in step.values.items():
        if name not in duties[step.duty].fields:
            yield ["values", name], f"'{step.duty}' has no such field"
        elif str(value).startswith("="):
            yield from name_problems(["values", name], value[1:], known)


def _column_problems(
    column: ColumnSpec, duties: Mapping[str, DutySpec]
) -> Iterator[tuple[Where, str]]:
    if (column.shows == "entries") != bool(column.duties or column.events) or (
        column.shows != "entries" and (column.counts_as or column.remark_when)
    ):
        yield [], "give either `shows`, or the `duties` or `events` whose entries it shows"
    yield from ((["duties"], f"unknown duty '{d}'") for d in column.duties if d not in duties)
    named = [duties[slug] for slug in column.duties if slug in duties] or duties.values()
    fields = {name for duty in named for name in duty.fields}
    if column.field and column.duties and column.field not in fields:
        yield ["field"], f"unknown field '{column.field}'"
    for key in ("when", "remark_when"):
        yield from name_problems([key], getattr(column, key), fields | ENTRY_TERMS)
