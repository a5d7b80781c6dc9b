"""Reads each rulebook's `alarm-steps.yaml`, and keeps every version that it sees."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from django.core import checks

from faults.models import AlarmSteps
from faults.steps.schema import StepsSpec
from vulog import clock
from vulog.rulebook.folders import Folder
from vulog.rulebook.formulas import formula_problems
from vulog.rulebook.yaml_files import BrokenFile, YamlFile

FILE_NAME = "alarm-steps.yaml"
KNOWN_TO_A_CONDITION = {"train", "level", "axle", "post", "time", "opened"}


def load_steps(*, folders: Sequence[Folder], **_signal: object) -> None:
    """Raises `BrokenFile`, which refuses the whole load."""
    rows, problems = [], []
    for folder in folders:
        try:
            if path := _file_of(folder):
                rows.append(_row(folder.slug, _read(path)))
        except BrokenFile as broken:
            problems += broken.problems
    if problems:
        raise BrokenFile(problems)
    AlarmSteps.objects.bulk_create(rows, ignore_conflicts=True)
    AlarmSteps.objects.filter(current=True).update(current=False)
    AlarmSteps.objects.filter(id__in=[row.id for row in rows]).update(current=True)


def alarm_steps_are_sound(**_apps: object) -> list[checks.CheckMessage]:
    """`manage.py check` proofs the files with no database."""
    problems = []
    for root in settings.RULEBOOK_DIRS:
        for path in Path(root).glob(f"*/{FILE_NAME}"):
            try:
                _read(path)
            except BrokenFile as broken:
                problems += broken.problems
    return [checks.Error(problem, id="faults.E001") for problem in problems]


def _file_of(folder: Folder) -> Path | None:
    """A later root wins, and may hold this file without the rest of the rulebook."""
    homes = [Path(root) / folder.slug for root in settings.RULEBOOK_DIRS]
    if folder.path not in homes:
        homes.append(folder.path)
    return next((home / FILE_NAME for home in reversed(homes) if (home / FILE_NAME).exists()), None)


def _read(path: Path) -> StepsSpec:
    file = YamlFile(path)
    spec = file.read(StepsSpec)
    problems = [
        file.problem(*problem)
        for s, step in enumerate(spec.steps)
        for w, way in enumerate(step.ways)
        if way.when
        for problem in formula_problems(
            ["steps", s, "ways", w, "when"], "{{ " + way.when + " }}", KNOWN_TO_A_CONDITION
        )
    ]
    if problems:
        raise BrokenFile(problems)
    return spec


def _row(rulebook: str, spec: StepsSpec) -> AlarmSteps:
    source = spec.model_dump_json()
    version = hashlib.sha256(source.encode()).hexdigest()[:16]
    return AlarmSteps(
        id=f"{rulebook}@{version}", rulebook=rulebook, source=source, loaded_at=clock.now()
    )
