"""What a `network.yaml` may hold."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, StringConstraints

from vulog.network.chainage import read_chainage

Slug = Annotated[str, StringConstraints(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=50)]
Chainage = Annotated[int, BeforeValidator(read_chainage)]
Name = Annotated[str, StringConstraints(min_length=1, max_length=200)]


class Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)


class FeatureSpec(Spec):
    name: Name
    traits: dict[str, Any] = {}


class PlaceSpec(FeatureSpec):
    kind: Literal["station", "halt", "loading-place", "siding", "junction", "bridge"]
    name_to: Name
    name_from: Name
    name_at: Name
    start: Chainage | None = None
    end: Chainage | None = None
    terminal: bool = False
    on_running_line: bool = False
    branches_from: Slug | Literal[""] = ""
    aliases: list[Name] = []


class SectionSpec(FeatureSpec):
    kind: Literal["control", "open-line"]
    places: list[Slug]
    start: Chainage | None = None
    end: Chainage | None = None
    controller: Slug | Literal[""] = ""


class AssetSpec(FeatureSpec):
    kind: Slug
    mark: Annotated[str, StringConstraints(max_length=40)] = ""
    place: Slug | None = None
    section: Slug | None = None
    chainage: Chainage | None = None


class PostSpec(FeatureSpec):
    kind: Literal["station", "bridge"] = "station"
    place: Slug


class NetworkSpec(Spec):
    """Several folders may describe one line; the one that gives its `name` is its home."""

    line: Slug
    name: Name | None = None
    traits: dict[str, Any] = {}
    places: dict[Slug, PlaceSpec] = {}
    sections: dict[Slug, SectionSpec] = {}
    posts: dict[Slug, PostSpec] = {}
    assets: dict[Slug, AssetSpec] = {}
