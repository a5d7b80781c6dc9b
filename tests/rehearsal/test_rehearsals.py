"""Every rehearsal of every rulebook, and every scenario, does what its file expects."""

from pathlib import Path

import pytest

from vulog.ledger.models import Book
from vulog.ledger.verification import verify_book
from vulog.rehearsal.outcome import unmet
from vulog.rehearsal.player import play
from vulog.rehearsal.script import Expect, read_script

ROOT = Path(__file__).parents[2]
SCRIPTS = sorted(
    [*ROOT.glob("fixtures/*/rehearsals/*.yaml"), *ROOT.glob("tests/scenarios/**/*.yaml")]
)


def case(path):
    """A line's whole days reach its queries; the other files vary its rules."""
    marks = [pytest.mark.postgresql] if path.stem.startswith("clean-") else []
    return pytest.param(path, id=f"{path.parts[-3]}/{path.stem}", marks=marks)


@pytest.mark.parametrize("path", [case(path) for path in SCRIPTS])
def test_a_rehearsal_meets_its_expectations(db, path):
    script = read_script(path)
    assert script.expect != Expect(), "a rehearsal that expects nothing proves nothing"
    performance = play(script)
    assert list(unmet(script.expect, performance)) == [], performance.stopped
    written = Book.objects.filter(records__isnull=False).distinct()
    assert [verdict.fault for verdict in map(verify_book, written) if verdict.fault] == []
