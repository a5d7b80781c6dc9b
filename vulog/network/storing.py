"""Stores validated network files. What a file no longer names is retired, never deleted."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from vulog.network.models import Asset, Line, Place, Post, Section
from vulog.network.schema import NetworkSpec
from vulog.text.hungarian import squeeze

Problem = tuple[tuple[str, ...], str]
GROUPS = ("places", "sections", "posts", "assets")


def broken_references(spec: NetworkSpec, line: Sequence[NetworkSpec]) -> Iterator[Problem]:
    """Where one file names something that no file of its line defines."""
    if not any(part.name for part in line):
        yield ("line",), f"no network file gives line '{spec.line}' a name"
    known = {group: {slug for part in line for slug in getattr(part, group)} for group in GROUPS}
    for path, group, slug in _references(spec):
        if slug and slug not in known[group]:
            yield path, f"'{slug}' is not among the {group} of line '{spec.line}'"
    listed: set[str] = known["places"] - set(spec.places)
    for slug, place in spec.places.items():
        if place.branches_from and place.branches_from not in listed:
            yield ("places", slug), "list a branch after the place that it branches from"
        listed.add(slug)
    yield from _doubtful_aliases(spec, line)
    for slug, asset in spec.assets.items():
        section = spec.sections.get(asset.section or "")
        if section and None not in (asset.chainage, section.start, section.end):
            low, middle, high = section.start or 0, asset.chainage or 0, section.end or 0
            if not min(low, high) <= middle <= max(low, high):
                yield ("assets", slug, "chainage"), f"it lies outside section '{asset.section}'"


def _doubtful_aliases(spec: NetworkSpec, line: Sequence[NetworkSpec]) -> Iterator[Problem]:
    places = {slug: place for part in line for slug, place in part.places.items()}
    for slug, place in spec.places.items():
        for alias, (key, other) in product(place.aliases, places.items()):
            if key != slug and squeeze(alias) in map(squeeze, (other.name, *other.aliases)):
                yield ("places", slug, "aliases"), f"'{alias}' also names place '{key}'"


def _references(spec: NetworkSpec) -> Iterator[tuple[tuple[str, ...], str, str | None]]:
    for slug, section in spec.sections.items():
        yield ("sections", slug, "controller"), "posts", section.controller
        for place in section.places:
            yield ("sections", slug, "places"), "places", place
    for slug, post in spec.posts.items():
        yield ("posts", slug, "place"), "places", post.place
    for slug, asset in spec.assets.items():
        yield ("assets", slug, "place"), "places", asset.place
        yield ("assets", slug, "section"), "sections", asset.section


def store_line(parts: Sequence[NetworkSpec]) -> None:
    parts = sorted(parts, key=lambda part: part.name is None)
    home = parts[0]
    Line.objects.update_or_create(
        slug=home.line, defaults={"name": home.name or "", "traits": home.traits}
    )
    rows = {
        group: {
            slug: spec.model_dump() for part in parts for slug, spec in getattr(part, group).items()
        }
        for group in GROUPS
    }
    for slug, asset in rows["assets"].items():
        if asset["kind"] == "crossing":
            rows["posts"][f"{Post.FLAGMAN}-{slug}"] = {
                "name": f"Jelzőőr, {asset['name']}",
                "kind": Post.FLAGMAN,
                "crossing": slug,
            }
    for model, group in ((Place, "places"), (Section, "sections"), (Asset, "assets")):
        _store(model, home.line, rows[group])
    _store(Post, home.line, rows["posts"])


def _store(model: Any, line: str, rows: dict[str, dict[str, Any]]) -> None:
    model.objects.filter(line=line).exclude(slug__in=rows).update(retired=True)
    if not rows:
        return
    column = {field.name: field.attname for field in model._meta.concrete_fields}
    model.objects.bulk_create(
        [
            model(slug=slug, line_id=line, position=n, **{column[k]: v for k, v in row.items()})
            for n, (slug, row) in enumerate(rows.items())
        ],
        update_conflicts=True,
        unique_fields=["slug"],
        # Only what the file says: an administrator's settings on a post survive a reload.
        update_fields=["line", "position", "retired", *{k for row in rows.values() for k in row}],
    )
