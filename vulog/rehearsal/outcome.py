"""What came of a rehearsal, set against what its file expects."""

from collections.abc import Iterator
from typing import Any

from vulog.rehearsal.player import Performance
from vulog.rehearsal.script import Expect, FindingPattern
from vulog.watch.models import Finding


def outcome_of(performance: Performance) -> dict[str, Any]:
    return {
        "stopped": sorted(performance.stopped),
        "warned": [n for n, record in sorted(performance.written.items()) if record.entry.warnings],
        "findings": [
            {"kind": f.kind, "post": f.post_id, "duty": f.duty, "open": f.is_open}
            for f in Finding.objects.order_by("pk")
        ],
    }


def unmet(expect: Expect, performance: Performance) -> Iterator[str]:
    outcome = outcome_of(performance)
    if expect.stopped is not None and sorted(expect.stopped) != outcome["stopped"]:
        yield f"expected steps {expect.stopped} to be stopped, not {outcome['stopped']}"
    yield from _unmet_warnings(expect, performance, outcome["warned"])
    for pattern in expect.findings:
        if not _matching(pattern, outcome):
            yield f"no finding matches {_stated(pattern)}"
    for pattern in expect.no_findings:
        for finding in _matching(pattern, outcome):
            yield f"unexpected finding {finding}"
    for number, guards in expect.guards.items():
        if sorted(guards) != performance.guards_at(number):
            yield f"step {number}: expected guards {guards}, not {performance.guards_at(number)}"


def _unmet_warnings(expect: Expect, performance: Performance, warned: list[int]) -> Iterator[str]:
    if unwarned := sorted(set(expect.warned) - set(warned)):
        yield f"expected a warning at steps {unwarned}"
    for number in sorted(set(warned) - set(expect.warned)):
        if expect.not_warned == "all" or number in expect.not_warned:
            yield f"step {number}: unexpected warning of {performance.guards_at(number)}"


def _stated(pattern: FindingPattern) -> dict[str, Any]:
    return pattern.model_dump(mode="json", exclude_none=True)


def _matching(pattern: FindingPattern, outcome: dict[str, Any]) -> list[dict[str, Any]]:
    return [found for found in outcome["findings"] if _stated(pattern).items() <= found.items()]
