"""The entry that each train's row calls for next. It is only offered: the dispatcher writes it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from vulog.logbook.matching import listed
from vulog.logbook.models import Run
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.formulas import evaluate, holds
from vulog.rulebook.models import Duty
from vulog.rulebook.schemas.train_register import StepSpec
from vulog.rulebook.terms import feature_term, stored
from vulog.rulebook.words import localized
from vulog.train_register.gathering import TrainRegister
from vulog.train_register.rows import Row
from vulog.train_register.step_terms import Books, RowTerms
from vulog.watch.models import Expectation

_ENDED = (Run.State.ENDED, Run.State.CANCELLED)


@dataclass(frozen=True)
class NextStep:
    duty: Duty
    column: str
    # As they are stored. None leaves them to the debt.
    values: dict[str, Any] | None = None
    partners: list[str] = field(default_factory=list)
    debt: Expectation | None = None
    # For a narrow cell, in place of the duty's title.
    label: str = ""


def train_of(debt: Expectation) -> str:
    if debt.kind == Expectation.Kind.COUNTER_ENTRY:
        return debt.cause.train if debt.cause else ""
    return str(debt.about.get("train", ""))


def next_steps(
    register: TrainRegister, state: LineState, owed: Sequence[Expectation]
) -> dict[Row, NextStep]:
    """`owed` is what the post owes, the most urgent first."""
    books = Books(register, state)
    latest = {number: row for row in register.trains if row.entries for number in row.numbers}
    debts: dict[Row, list[Expectation]] = {row: [] for row in register.trains}
    for debt in owed:
        if row := latest.get(train_of(debt)):
            debts[row].append(debt)
    unnamed = [debt for debt in owed if debt.about and not train_of(debt)]
    found = {row: next(_Row(row, books, its, unnamed).steps(), None) for row, its in debts.items()}
    return {row: step for row, step in found.items() if step}


class _Row:
    def __init__(
        self, row: Row, books: Books, owed: Sequence[Expectation], unnamed: Sequence[Expectation]
    ) -> None:
        """`unnamed` are the debts that name no train, such as the opening of a crossing."""
        self.row, self.books, self.layout, self.unnamed = row, books, row.layout, unnamed
        self.duties = row.layout.catalog.duties_at(row.layout.post)
        owed = [one for one in owed if one.duty in self.duties]
        self.inbox = [one for one in owed if one.kind == Expectation.Kind.COUNTER_ENTRY]
        self.follow_ups = [one for one in owed if one.kind == Expectation.Kind.FOLLOW_UP]

    def steps(self) -> Iterator[NextStep]:
        """The layout orders the usual entries. Any other debt is unusual, and comes before them."""
        usual = {step.duty for step in self.layout.spec.steps}
        yield from map(self._meeting, self.inbox)
        yield from (self._meeting(one) for one in self.follow_ups if one.duty not in usual)
        yield from self._stated() if usual else self._likely()
        yield from map(self._meeting, self.follow_ups)

    def _meeting(self, debt: Expectation) -> NextStep:
        duty = self.duties[debt.duty]
        return NextStep(duty, self.layout.column_for(duty), debt=debt)

    def _stated(self) -> Iterator[NextStep]:
        has_ended, atlas = self.row.state in _ENDED, self.layout.catalog.atlas
        steps = [s for s in self.layout.spec.steps if s.duty in self.duties]
        if not (steps := [step for step in steps if step.ended or not has_ended]):
            return
        terms = RowTerms(self.row, self.books, self.follow_ups).as_dict()
        for name, expression in self.layout.spec.terms.items():
            terms[name] = evaluate(expression, terms)
        for step in steps:
            for slug in step.partners or [""]:
                known = terms | {"partner": slug and feature_term(atlas.posts[slug], atlas)}
                if holds(step.when, known):
                    yield self._filled(step, known, [slug] if slug else [])

    def _filled(self, step: StepSpec, terms: dict[str, Any], partners: list[str]) -> NextStep:
        duty, values = self.duties[step.duty], {"train": self.row.number}
        for name, given in step.values.items():
            value = stored(evaluate(given[1:], terms)) if str(given).startswith("=") else given
            if value not in (None, "", []):
                values[name] = value
        fitting = (
            one
            for one in self.unnamed
            if all(set(listed(v)) <= set(listed(values.get(n))) for n, v in one.about.items())
        )
        debt = next((one for one in (*self.follow_ups, *fitting) if duty.slug in one.accepts), None)
        is_shown = any(column.name == step.column for column in self.layout.columns)
        column = step.column if is_shown else self.layout.column_for(duty)
        return NextStep(duty, column, values, partners, debt, localized(step.label))

    def _likely(self) -> Iterator[NextStep]:
        """With no steps stated: what the last entry names, or else the first column's duty."""
        row, own = self.row, [one.record for one in self.row.in_force if one.is_own]
        if row.run and row.run.is_over:
            return
        if own:
            names = self.duties.get(own[-1].duty, own[-1].written_as).next
            written = {record.duty for record in own}
            likely = [self.duties[n] for n in names if n in self.duties and n not in written]
        else:
            likely = [d for c in self.layout.columns for d in self.duties.values() if c.takes(d)]
        partners = list(own[-1].entry.partners) if own else []
        for duty in likely:
            if "train" in duty.fields:
                yield NextStep(duty, self.layout.column_for(duty), {"train": row.number}, partners)
