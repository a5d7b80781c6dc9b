"""A rehearsal file: a shift's steps, and what should come of them."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any, Literal

from pydantic import ConfigDict, Field, field_validator

from vulog import clock
from vulog.clock.typed_times import read_moment
from vulog.network.schema import Spec
from vulog.rulebook.yaml_files import BrokenFile, Where, YamlFile
from vulog.watch.models import Finding


class Step(Spec):
    """Any further key is a field of the duty or the order."""

    model_config = ConfigDict(extra="allow")

    at: str
    post: str
    do: str
    partners: list[str] = Field([], alias="with")
    override: str = ""
    occurred_at: str = ""
    item: int | None = None
    step: int | None = None
    # For an order: the steps that opened what it tells the crew.
    tells: list[int] | None = None
    reason: str = ""

    @field_validator("partners", mode="before")
    @classmethod
    def _one_or_several(cls, value: object) -> object:
        return [value] if isinstance(value, str) else value

    @property
    def values(self) -> dict[str, Any]:
        return dict(self.model_extra or {})


class FindingPattern(Spec):
    kind: Finding.Kind | None = None
    post: str | None = None
    duty: str | None = None
    open: bool | None = None


class Expect(Spec):
    stopped: list[int] | None = None
    # At least these are written with a warning, and none of `not_warned` is.
    warned: list[int] = []
    not_warned: list[int] | Literal["all"] = []
    findings: list[FindingPattern] = []
    no_findings: list[FindingPattern] = []
    # By step number, the guards that object to it: exactly these.
    guards: dict[int, list[str]] = {}


class ScriptSpec(Spec):
    date: date
    until: str
    steps: list[Step]
    expect: Expect = Expect()


@dataclass(frozen=True)
class Script:
    file: YamlFile
    steps: list[Step]
    times: list[datetime]
    until: datetime
    expect: Expect

    def broken(self, where: Where, cause: str) -> BrokenFile:
        return BrokenFile([self.file.problem(where, cause)])


def read_script(path: Path) -> Script:
    file = YamlFile(path)
    spec = file.read(ScriptSpec)
    typed: list[tuple[Where, str]] = [(["steps", n, "at"], s.at) for n, s in enumerate(spec.steps)]
    times = [datetime.combine(spec.date, time.min, clock.LOCAL)]
    for where, text in [*typed, (["until"], spec.until)]:
        try:
            times.append(_after(times[-1], text, first=len(times) == 1))
        except ValueError as error:
            raise BrokenFile([file.problem(where, str(error))]) from error
    return Script(file, spec.steps, times[1:-1], times[-1], spec.expect)


def _after(previous: datetime, text: str, *, first: bool) -> datetime:
    """A night shift runs on past midnight; a small step back is taken for a slip."""
    moment = read_moment(text, near=previous, ahead=True)
    rolled_over = (
        len(text) <= len("23:59") and clock.local(moment).date() > clock.local(previous).date()
    )
    if not first and (
        moment < previous or (rolled_over and moment - previous > timedelta(hours=12))
    ):
        raise ValueError("it is earlier than the step before; for another day, give a timestamp")
    return moment
