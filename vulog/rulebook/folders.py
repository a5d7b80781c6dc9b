"""Reads rulebook folders: `rulebook.yaml`, `network.yaml`, `duties/*.yaml` and the rest."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from vulog.network.schema import NetworkSpec
from vulog.rulebook.schemas.movement import MovementSpec
from vulog.rulebook.schemas.rulebook import DutySpec, RulebookSpec
from vulog.rulebook.schemas.train_register import TrainRegisterSpec
from vulog.rulebook.yaml_files import BrokenFile, YamlFile

COMMON = "common"
# The common duties of release 1.0.0. A folder written for it knows nothing of the others.
FIRST_COMMON_DUTIES = frozenset(
    {"note", "line-refusal", "command-book", "acknowledgement"}
    | {"shift-begin", "shift-end", "handover", "restriction-lifted"}
    | {"fault", "fault-call", "fault-report", "fault-update", "fault-attachment", "fault-restored"}
)
_NAMES_A_SUBJECT = ("train", "point", "asset", "crossing")
_ADDED_TO = ("then", "guards", "reminders", "checks", "next")


@dataclass
class Folder:
    path: Path
    file: YamlFile
    spec: RulebookSpec
    network_file: YamlFile | None = None
    network: NetworkSpec | None = None
    movement_file: YamlFile | None = None
    movement: MovementSpec = field(default_factory=MovementSpec)
    train_register_file: YamlFile | None = None
    train_register: TrainRegisterSpec | None = None
    duties: dict[str, DutySpec] = field(default_factory=dict)
    duty_files: dict[str, YamlFile] = field(default_factory=dict)
    # As they are written, so that a duty can lay its own keys over them.
    shared_fields: dict[str, Any] = field(default_factory=dict)

    @property
    def slug(self) -> str:
        return self.path.name

    @cached_property
    def source(self) -> dict[str, Any]:
        duties = {slug: duty.model_dump(mode="json") for slug, duty in self.duties.items()}
        movement = self.movement.model_dump(mode="json")
        source = self.spec.model_dump(mode="json") | {"duties": duties, "movement": movement}
        if self.train_register:
            source["train_register"] = self.train_register.as_stored()
        return source

    @cached_property
    def key(self) -> str:
        digest = hashlib.sha256(json.dumps(self.source).encode()).hexdigest()
        return f"{self.slug}@{digest[:16]}"


def read_folders(roots: Iterable[Path]) -> list[Folder]:
    """A folder under a later root replaces the one of the same name under an earlier root."""
    paths: dict[str, Path] = {}
    bundled_common = None
    for root in roots:
        if not root.is_dir():
            raise BrokenFile([f"{root}: no such folder"])
        paths |= {path.parent.name: path.parent for path in sorted(root.glob("*/rulebook.yaml"))}
        bundled_common = bundled_common or paths.get(COMMON)
    common = _read(paths.pop(COMMON), None)
    if bundled_common and bundled_common != common.path:
        _add_what_is_newer(common, _read(bundled_common, None))
    folders, problems = [common], list[str]()
    for path in paths.values():
        with _collecting(problems):
            folders.append(_read(path, common))
    if problems:
        raise BrokenFile(problems)
    return folders


def _add_what_is_newer(own: Folder, bundled: Folder) -> None:
    """An installation may keep its copy of 1.0.0's `common`, and today's lines need more."""
    for slug, duty in bundled.duties.items():
        if slug not in own.duties and slug not in FIRST_COMMON_DUTIES:
            own.duties[slug], own.duty_files[slug] = duty, bundled.duty_files[slug]
    own.shared_fields = bundled.shared_fields | own.shared_fields
    own.spec = own.spec.model_copy(
        update={
            "items": bundled.spec.items | own.spec.items,
            "fields": bundled.spec.fields | own.spec.fields,
        }
    )
    if own.movement_file is None:
        own.movement_file, own.movement = bundled.movement_file, bundled.movement
    own.train_register = own.train_register or bundled.train_register


@contextmanager
def _collecting(problems: list[str]) -> Iterator[None]:
    try:
        yield
    except BrokenFile as broken:
        problems += broken.problems


def _read(path: Path, common: Folder | None) -> Folder:
    file = YamlFile(path / "rulebook.yaml")
    folder = Folder(path, file, file.read(RulebookSpec))
    folder.shared_fields = file.content.get("fields", {})
    problems: list[str] = []
    if (path / "network.yaml").exists():
        with _collecting(problems):
            folder.network_file = YamlFile(path / "network.yaml")
            folder.network = folder.network_file.read(NetworkSpec)
    if (path / "movement.yaml").exists():
        with _collecting(problems):
            folder.movement_file = YamlFile(path / "movement.yaml")
            folder.movement = folder.movement_file.read(MovementSpec)
    if (path / "train-register.yaml").exists():
        with _collecting(problems):
            folder.train_register_file = YamlFile(path / "train-register.yaml")
            folder.train_register = folder.train_register_file.read(TrainRegisterSpec)
    for duty_path in sorted(path.glob("duties/*.yaml")):
        with _collecting(problems):
            duty_file = YamlFile(duty_path)
            for slug in duty_file.content:
                with _collecting(problems):
                    folder.duties[slug] = _read_duty(duty_file, slug, folder, common or folder)
                    folder.duty_files[slug] = duty_file
    if problems:
        raise BrokenFile(problems)
    return folder


def _read_duty(file: YamlFile, slug: str, folder: Folder, common: Folder) -> DutySpec:
    if slug in folder.duties:
        raise BrokenFile([file.problem([slug], f"also in {folder.duty_files[slug].path.name}")])
    written = file.content[slug]
    if isinstance(written, dict) and written.get("refines"):
        if slug not in common.duties:
            raise BrokenFile([file.problem([slug, "refines"], "there is no such common duty")])
        written = _merged(common.duty_files[slug].content[slug], written)
    if isinstance(written, dict) and isinstance(written.get("fields"), dict):
        shared = _merged(common.shared_fields, folder.shared_fields)
        fields = {
            name: {**shared.get(name, {}), **own} if isinstance(own, dict) else shared.get(name)
            for name, own in written["fields"].items()
        }
        written = written | {"fields": fields}
    duty = file.validate(DutySpec, written, under=[slug])
    if duty.subject is None:
        named = [n for n in _NAMES_A_SUBJECT if n in duty.fields and duty.fields[n].required]
        duty = duty.model_copy(update={"subject": named})
    return duty


def _merged(base: dict[str, Any], refinement: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in refinement.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = _merged(base[key], value)
        elif key in _ADDED_TO and isinstance(value, list):
            merged[key] = [*base.get(key, []), *value]
        else:
            merged[key] = value
    return merged
