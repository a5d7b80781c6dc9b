"""The buttons of one card, each entry once and always in the same place."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from vulog.desk.cards.debts import Debt
from vulog.desk.cards.steps import Step
from vulog.rulebook.models import Duty


@dataclass(frozen=True)
class Offers:
    # A grant and its refusal, in that order, or nothing.
    answers: list[Step]
    # Each with the button that settles it, unless that is among the answers.
    debts: list[tuple[Debt, Step | None]]
    others: list[Step]

    @property
    def duties(self) -> set[Duty]:
        settling = [step for _debt, step in self.debts if step]
        return {step.duty for step in (*self.answers, *settling, *self.others)}


def offers_of(
    debts: Sequence[Debt], steps: Sequence[Step] = (), *, but: Sequence[Duty] = ()
) -> Offers:
    """`but` names duties that may settle a debt, and have another place on the card."""
    alternatives = [step for debt in debts for step in debt.steps[1:] if step.duty not in but]
    debts = [_filled_from(steps, debt) for debt in debts]
    settling = [step for debt in debts for step in debt.steps[:1]]
    first: dict[Duty, Step] = {}
    for step in (*settling, *alternatives, *steps):
        first.setdefault(step.duty, step)
    pair = [_doing(event, first.values()) for event in ("grant", "refusal")]
    answers = [step for step in pair if step] if all(pair) else []
    rows = [(debt, next((s for s in debt.steps[:1] if s not in answers), None)) for debt in debts]
    return Offers(answers, rows, [s for s in first.values() if s not in (*answers, *settling)])


def _doing(event: str, steps: Iterable[Step]) -> Step | None:
    return next((s for s in steps if any(rule.event == event for rule in s.duty.does.train)), None)


def _filled_from(steps: Sequence[Step], debt: Debt) -> Debt:
    """The card may know more than the debt asks for, such as a permit's place."""
    if len(debt.steps) != 1:
        return debt
    own = debt.steps[0]
    alike = (step.values for step in steps if step.duty == own.duty and not step.label)
    agreeing = (v for v in alike if all(v.get(n, said) == said for n, said in own.values.items()))
    known = next(agreeing, {})
    return replace(debt, steps=[replace(own, values={**known, **own.values})])
