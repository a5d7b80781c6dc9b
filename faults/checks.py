"""A broken step file must show when the server starts, not when the alarm sounds."""

from pathlib import Path

from django.conf import settings
from django.core import checks

from faults.alarm_steps import FILE_NAME, StepsSpec
from vulog.rulebook.proofing import formula_problems
from vulog.rulebook.yaml_files import BrokenFile, YamlFile

KNOWN_TO_A_CONDITION = {"train", "level", "axle", "post", "time", "opened"}


@checks.register
def alarm_steps_are_sound(**_apps: object) -> list[checks.CheckMessage]:
    paths = [path for root in settings.RULEBOOK_DIRS for path in Path(root).glob(f"*/{FILE_NAME}")]
    return [checks.Error(cause, id="faults.E001") for path in paths for cause in _problems(path)]


def _problems(path: Path) -> list[str]:
    try:
        file = YamlFile(path)
        steps = file.read(StepsSpec).steps
    except BrokenFile as broken:
        return broken.problems
    return [
        file.problem(*problem)
        for s, step in enumerate(steps)
        for w, way in enumerate(step.ways)
        if way.when
        for problem in formula_problems(
            ["steps", s, "ways", w, "when"], "{{ " + way.when + " }}", KNOWN_TO_A_CONDITION
        )
    ]
