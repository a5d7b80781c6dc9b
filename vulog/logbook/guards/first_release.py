"""The guard names of release 1.0.0, which `first_release.yaml` defines as data.

Folders written for that release name them, and so do its entries when they are judged again.
"""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, create_model, field_validator

from vulog.logbook.guards.case import Case, Objection
from vulog.logbook.guards.first_release_terms import Books
from vulog.logbook.models import Claim, Run
from vulog.logbook.movement.check import check
from vulog.logbook.movement.parties import Party
from vulog.logbook.state.known_line import KnownLine
from vulog.logbook.state.known_train import KnownTrain
from vulog.network.schema import Slug, Spec
from vulog.rulebook.formulas import evaluate, names_in
from vulog.rulebook.guard_registry import GUARDS, Guard
from vulog.rulebook.schemas.movement import ConflictRow
from vulog.rulebook.terms import stored
from vulog.rulebook.words import Words
from vulog.rulebook.yaml_files import YamlFile

_TYPES = {"text": str, "number": int, "list": tuple[str, ...]}


class Scope:
    """What the table's formulas see. One of its `terms` is worked out when a formula names it."""

    def __init__(self, known: Mapping[str, Any]) -> None:
        self._known = dict(known)

    @classmethod
    def of(cls, case: Case, **parameters: object) -> "Scope":
        known = KnownTrain(case.state, case.values.get("train"))
        terms = {"known": known, "line": KnownLine(case.state), "books": Books(case)}
        return cls({"entry": case.terms, **terms, **parameters})

    def __getitem__(self, name: str) -> Any:
        if name not in self._known:
            self._known[name] = self.value(TABLE.terms[name])
        return self._known[name]

    def value(self, expression: str) -> Any:
        return evaluate(
            expression, {name: self[name] for name in names_in("{{ " + expression + " }}")}
        )

    def adding(self, terms: Mapping[str, Any]) -> "Scope":
        return Scope({**self._known, **terms})


class RowRule(Spec):
    """Asks for the way `over`, as a train with the numbers `own`, against one conflict row."""

    over: str = "passage"
    own: str = "own"
    row: ConflictRow

    @field_validator("row", mode="before")
    @classmethod
    def _named_by_the_duty(cls, row: dict[str, Any]) -> dict[str, Any]:
        """The duty that uses the guard gives the name, the section and the outcome."""
        return {"name": "guard", "section": "", "asks": [Claim.MOVING], "reverse": "allow", **row}

    def objections(self, case: Case, scope: Scope) -> Iterator[Objection]:
        way = stored(scope.value(self.over))
        spots = sorted(case.atlas.tracks.run_over(way))
        claim = Claim(kind=Claim.MOVING, way=way, spots=spots, starts_at=case.occurred_at)
        run = Run(former_numbers=stored(scope.value(self.own)))
        asked = Party(claim, case.state, run, {**case.terms, "guard": scope})
        return (violation.objection for violation in check(case, [asked], [self.row]))


class FormulaRule(Spec):
    """Objects, for each choice from the lists in `each`, if everything under `when` holds."""

    each: dict[str, str] = {}
    when: list[str] = []
    message: Words
    details: dict[str, str] = {}
    conflict: str = "none"

    def objections(self, case: Case, scope: Scope) -> Iterator[Objection]:
        for choice in product(*map(scope.value, self.each.values())):
            one = scope.adding(dict(zip(self.each, choice, strict=True))) if choice else scope
            if all(map(one.value, self.when)):
                details = {name: one.value(source) for name, source in self.details.items()}
                yield Objection(self.message, details, one.value(self.conflict))


class Definition(Spec):
    lasting: bool = False
    parameters: dict[str, Literal["text", "number", "list"]] = {}
    defaults: dict[str, Any] = {}
    rules: list[RowRule | FormulaRule]


class Table(Spec):
    terms: dict[str, str]
    guards: dict[Slug, Definition]


def _objections(definition: Definition, case: Case, **parameters: object) -> list[Objection]:
    scope = Scope.of(case, **parameters)
    found = (one for rule in definition.rules for one in rule.objections(case, scope))
    return list({(str(one), one.conflict): one for one in found}.values())


def _parameters_of(name: str, definition: Definition) -> type[BaseModel]:
    fields: dict[str, Any] = {
        key: (_TYPES[kind], definition.defaults.get(key, ...))
        for key, kind in definition.parameters.items()
    }
    return create_model(name, __base__=Spec, **fields)


TABLE = YamlFile(Path(__file__).with_suffix(".yaml")).read(Table)
GUARDS.update(
    (name, Guard(partial(_objections, one), _parameters_of(name, one), one.lasting))
    for name, one in TABLE.guards.items()
)
