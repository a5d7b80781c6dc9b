"""What is wrong with a file, in terms of the rows and columns that its user sees."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from vulog.refusals import Refusal
from vulog.tables.limits import MAX_PROBLEMS


@dataclass(frozen=True)
class Problem:
    cause: str
    row: int = 0
    column: str = ""

    def __str__(self) -> str:
        row = _("%(number)d. sor") % {"number": self.row} if self.row else ""
        place = ", ".join(filter(None, [row, self.column]))
        return f"{place}: {self.cause}" if place else self.cause


def each_cause_once(problems: Iterable[Problem]) -> list[Problem]:
    """Once a row: a hidden row is one problem, not one for each of its cells."""
    first: dict[tuple[int, str], Problem] = {}
    for problem in problems:
        first.setdefault((problem.row, problem.cause), problem)
    return list(first.values())[:MAX_PROBLEMS]


class BadTable(Refusal):
    """Nothing of the file was imported."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(problems, key=lambda problem: problem.row)
        super().__init__("\n".join(map(str, self.problems)))

    @classmethod
    def because(cls, cause: str, row: int = 0, column: str = "") -> Self:
        return cls([Problem(cause, row, column)])
