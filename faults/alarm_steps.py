"""The steps of the alarm screen, as a rulebook folder's `alarm-steps.yaml` gives them."""

from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from pydantic import Field

from vulog.network.schema import Slug, Spec
from vulog.rulebook.words import Words
from vulog.rulebook.yaml_files import YamlFile

FILE_NAME = "alarm-steps.yaml"


class WaySpec(Spec):
    """`when` sees the alarm's values, and in `opened` the kinds of item that its lines opened."""

    when: str = ""
    section: str
    text: Words
    button: Words
    values: dict[str, Any] = {}
    partners: list[Slug] = []
    ask: list[str] = []


class StepSpec(Spec):
    title: Words
    duty: Slug
    # A line logged before the latest one of this other duty does not count.
    after: Slug | None = None
    ways: list[WaySpec] = Field(min_length=1)


class StepsSpec(Spec):
    steps: list[StepSpec]


def steps_of(rulebook: str) -> list[StepSpec]:
    """As with the rulebook itself, a later root wins. Raises `BrokenFile`."""
    paths = [Path(root) / rulebook / FILE_NAME for root in settings.RULEBOOK_DIRS]
    path = next((path for path in reversed(paths) if path.exists()), None)
    return _read(path, path.stat().st_mtime_ns) if path else []


@cache
def _read(path: Path, _changed_at: int) -> list[StepSpec]:
    return YamlFile(path).read(StepsSpec).steps
