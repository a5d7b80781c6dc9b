"""The steps and debts that cards of every kind have."""

from collections.abc import Iterable

from django.utils.safestring import SafeString

from vulog.desk.cards.debts import Debt
from vulog.desk.cards.offers import Offers
from vulog.desk.cards.steps import Step
from vulog.desk.panes.pen import Pen, joined


def button(
    pen: Pen, step: Step, about: str = "", label: str = "", *, style: str = ""
) -> SafeString:
    """A "primary" one writes its entry at once."""
    return pen.draw(
        "cards/step",
        slug=step.duty.slug,
        values=step.values_json,
        about=about,
        item=step.item,
        partners=" ".join(step.partners),
        answers=step.answers,
        style=style,
        label=label or step.label or step.duty,
    )


def buttons(pen: Pen, steps: Iterable[Step], about: str = "", *, style: str = "") -> SafeString:
    return joined(button(pen, step, about, style=style) for step in steps)


def debts_of(pen: Pen, offers: Offers, about: str) -> SafeString:
    return joined(
        pen.draw(
            "cards/debt",
            duty=debt.expectation.duty,
            title=debt.title,
            button=step and button(pen, step, about, debt.title),
            due_at=debt.expectation.due_at,
            detail=debt.detail,
            finding=finding_of(pen, debt),
        )
        for debt, step in offers.debts
    )


def finding_of(pen: Pen, debt: Debt | None) -> SafeString:
    if not (debt and (found := debt.finding)):
        return SafeString()
    label = found.get_kind_display()
    return pen.draw("cards/debt_finding", key=found.pk, kind=found.kind, label=label)
