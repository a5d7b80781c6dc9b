"""Loads every rulebook folder in one transaction: all of them, or none."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.dispatch import Signal

from vulog import clock
from vulog.network.models import Line
from vulog.network.storing import store_line
from vulog.rulebook.folders import Folder, read_folders
from vulog.rulebook.models import (
    CounterEntryRule,
    Duty,
    DutyField,
    FollowUpRule,
    GuardRule,
    Rulebook,
)
from vulog.rulebook.proofing.rulebooks import networks_of, problems_in
from vulog.rulebook.schemas.rulebook import FieldSpec
from vulog.rulebook.yaml_files import BrokenFile

# Sent inside the transaction with `folders`. Higher layers load their own files of a folder
# here, and refuse the whole load by raising BrokenFile.
rulebooks_loaded = Signal()


def proofed_folders(roots: Iterable[Path] | None = None) -> list[Folder]:
    """The folders, read and cross-checked without a database. Raises `BrokenFile`."""
    folders = read_folders(roots or settings.RULEBOOK_DIRS)
    if problems := list(problems_in(folders)):
        raise BrokenFile(problems)
    return folders


def load_rulebooks(roots: Iterable[Path] | None = None) -> list[Folder]:
    folders = proofed_folders(roots)
    with transaction.atomic():
        for line in sorted({folder.network.line for folder in folders if folder.network}):
            store_line(networks_of(line, folders))
        stored = set(Rulebook.objects.values_list("id", flat=True))
        _store([folder for folder in folders if folder.key not in stored])
        Rulebook.objects.filter(current=True).update(current=False)
        Rulebook.objects.filter(id__in=[folder.key for folder in folders]).update(current=True)
        Line.revise()
        rulebooks_loaded.send(sender=Rulebook, folders=folders)
    return folders


def field_from(name: str, spec: FieldSpec, duty: Duty | None = None) -> DutyField:
    row = spec.model_dump() | {"choices": [list(pair) for pair in spec.choices.items()]}
    return DutyField(name=name, duty_id=duty.id if duty else "", **row)


def _store(folders: Sequence[Folder]) -> None:
    rows: list[models.Model] = []
    for folder in folders:
        rulebook = Rulebook(
            id=folder.key,
            slug=folder.slug,
            line_id=folder.spec.line,
            source=folder.source,
            loaded_at=clock.now(),
        )
        rows.append(rulebook)
        for position, (slug, spec) in enumerate(folder.duties.items()):
            own = spec.model_dump(exclude={"fields", "counter", "then", "guards"})
            duty = Duty(
                id=f"{folder.key}/{slug}", rulebook=rulebook, slug=slug, position=position, **own
            )
            rows += [duty, *(field_from(name, one, duty) for name, one in spec.fields.items())]
            rows += [CounterEntryRule(duty=duty, **rule.model_dump()) for rule in spec.counter]
            rows += [FollowUpRule(duty=duty, **rule.model_dump()) for rule in spec.then]
            rows += [GuardRule(duty=duty, **rule.model_dump()) for rule in spec.guards]
    tables: list[Any] = [Rulebook, Duty, DutyField, CounterEntryRule, FollowUpRule, GuardRule]
    for table in tables:
        table.objects.bulk_create([row for row in rows if isinstance(row, table)])
