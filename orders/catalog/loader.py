"""Reads the order templates of the rulebook folders, and keeps each version that it sees."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from orders.catalog.schema import SharedSpec, TemplateSpec
from orders.catalog.unknown_names import problems_in
from orders.models import OrderTemplate
from vulog import clock
from vulog.rulebook.folders import COMMON, Folder
from vulog.rulebook.yaml_files import BrokenFile, YamlFile

SHARED = "shared.yaml"


def load_templates(*, folders: Sequence[Folder], **_signal: object) -> None:
    """Raises `BrokenFile`, which refuses the whole load."""
    rows, problems = [], []
    for folder, path in _template_files(folders):
        try:
            rows.append(_row(folder, path.stem, _read(path, folder, folders)))
        except BrokenFile as broken:
            problems += broken.problems
    if problems:
        raise BrokenFile(dict.fromkeys(problems))
    OrderTemplate.objects.bulk_create(rows, ignore_conflicts=True)
    OrderTemplate.objects.filter(current=True).update(current=False)
    OrderTemplate.objects.filter(id__in=[row.id for row in rows]).update(current=True)


def _template_files(folders: Sequence[Folder]) -> Iterator[tuple[Folder, Path]]:
    """A line's home rulebook gets its own version of each common template."""
    common = next(folder for folder in folders if folder.slug == COMMON)
    for folder in folders:
        if folder is common:
            continue
        is_home = folder.network and folder.network.name
        sources = [common, folder] if is_home else [folder]
        paths = {p.name: p for source in sources for p in source.path.glob("orders/*.yaml")}
        yield from ((folder, path) for name, path in sorted(paths.items()) if name != SHARED)


def _read(path: Path, folder: Folder, folders: Sequence[Folder]) -> TemplateSpec:
    common = next(one for one in folders if one.slug == COMMON)
    file, shared = YamlFile(path), _over(_shared(common), _shared(folder))
    known = shared.pop("fields", {})
    written = _over(shared, file.content)
    if isinstance(written.get("fields"), dict):
        written["fields"] = {
            name: {**known.get(name, {}), **own} if isinstance(own, dict) else known.get(name)
            for name, own in written["fields"].items()
        }
    if isinstance(written.get("clauses"), list):
        written["clauses"] = [{"text": c} if isinstance(c, str) else c for c in written["clauses"]]
    spec = file.validate(TemplateSpec, written)
    if problems := [
        file.problem(*found) for found in problems_in(path.stem, spec, folder, folders)
    ]:
        raise BrokenFile(problems)
    return spec


def _shared(folder: Folder) -> dict[str, Any]:
    path = folder.path / "orders" / SHARED
    if not path.exists():
        return {}
    file = YamlFile(path)
    file.read(SharedSpec)
    return dict(file.content)


def _over(base: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    both = {
        key: base[key] | value
        for key, value in own.items()
        if isinstance(value, dict) and isinstance(base.get(key), dict)
    }
    return base | own | both


def _row(folder: Folder, slug: str, spec: TemplateSpec) -> OrderTemplate:
    source = spec.model_dump_json()
    version = hashlib.sha256(source.encode()).hexdigest()[:16]
    return OrderTemplate(
        id=f"{folder.slug}/{slug}@{version}",
        slug=slug,
        rulebook=folder.slug,
        line_id=folder.spec.line or "",
        source=source,
        loaded_at=clock.now(),
    )
