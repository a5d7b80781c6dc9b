"""Runs the guards that a duty switches on."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils import translation

from vulog.ledger.entry import Remark
from vulog.ledger.models import Record
from vulog.logbook.guards.case import Case, Objection
from vulog.refusals import Refusal
from vulog.rulebook.citations import in_brackets
from vulog.rulebook.formulas import holds
from vulog.rulebook.guard_registry import GUARDS
from vulog.watch.findings import raise_finding
from vulog.watch.models import Finding


@dataclass(frozen=True)
class Violation:
    guard: str
    section: str
    objection: Objection
    warning: bool

    def __str__(self) -> str:
        return f"{self.objection}{in_brackets(self.section)}"

    @property
    def conflict(self) -> Record | None:
        return self.objection.conflict

    @property
    def remark(self) -> Remark:
        with translation.override("hu"):
            message = str(self.objection)
        conflict = self.conflict.ref if self.conflict else ""
        return Remark(guard=self.guard, section=self.section, message=message, conflict=conflict)

    def for_record(self) -> dict[str, str]:
        return self.remark.as_stored()


class Stopped(Refusal):
    """A permission breaks a rule. Sent again with an `override`, it goes through."""

    def __init__(self, violations: Sequence[Violation]) -> None:
        self.violations = list(violations)
        super().__init__(" ".join(map(str, violations)))


class Unseen(Refusal):
    """A guard says something that the author has not been shown. Once shown, it goes through."""

    def __init__(self, violations: Sequence[Violation]) -> None:
        self.violations = list(violations)
        super().__init__(" ".join(map(str, violations)))


def require_seen(violations: Sequence[Violation], shown: Sequence[str] | None) -> None:
    if shown is not None and (unseen := [one for one in violations if str(one) not in shown]):
        raise Unseen(unseen)


def violations_of(
    case: Case, *, lasting_only: bool = False, warnings: bool = True
) -> list[Violation]:
    return [
        Violation(rule.called or rule.name, rule.section, objection, rule.warn)
        for rule in case.duty.guards
        # An entry of an old rulebook version may name a guard that no longer exists.
        if (guard := GUARDS.get(rule.name))
        and (guard.lasting or not lasting_only)
        and (warnings or not rule.warn)
        and holds(rule.when, case.terms)
        for objection in guard(case, rule.parameters)
    ]


def raise_breach(record: Record, violations: Sequence[Violation], override: str = "") -> None:
    if not violations or record.post is None:
        return
    breaches = [violation.for_record() for violation in violations]
    text = " ".join(f"{breach['message']} ({breach['section']})" for breach in breaches)
    text += f" Bejegyzés ({record.number}. sor): {record.text}"
    raise_finding(
        Finding.Kind.RULE_BREACH,
        post=record.post,
        duty=record.duty,
        text=f"{text} Indok: {override}" if override else text,
        about=record,
        details={"breaches": breaches, "override": override},
    )
