import re
from pathlib import Path

from vulog.rulebook.guard_registry import GUARDS

MANUAL = Path(__file__).parents[2] / "docs/rulebooks.md"


def test_the_manual_lists_every_guard_with_its_parameters():
    tables = re.findall(r"^\| Guard \|.*\n.*\n((?:\|.*\n)+)", MANUAL.read_text(), re.MULTILINE)
    rows = [row.split("|")[1:-1] for table in tables for row in table.splitlines()]

    assert {name.strip("` "): parameters.strip() for name, _, parameters in rows} == {
        name: ", ".join(
            f"`{key}`" if field.is_required() else f"[`{key}`]"
            for key, field in guard.parameters.model_fields.items()
        )
        for name, guard in GUARDS.items()
    }
