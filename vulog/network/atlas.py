"""One line's network in memory, for fields, guards and diagrams."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

from vulog.network.models import Asset, Line, Place, Post, Section
from vulog.network.tracks import Tracks


@dataclass(frozen=True)
class Atlas:
    """Shared between threads: read it, never change it. It includes what has been retired."""

    line: Line
    places: dict[str, Place]
    sections: dict[str, Section]
    assets: dict[str, Asset]
    posts: dict[str, Post]

    @classmethod
    def read(cls, slug: str) -> Self:
        return cls(
            line=Line.objects.get(slug=slug),
            places={place.slug: place for place in Place.objects.filter(line=slug)},
            sections={section.slug: section for section in Section.objects.filter(line=slug)},
            assets={asset.slug: asset for asset in Asset.objects.filter(line=slug)},
            posts={post.slug: post for post in Post.objects.filter(line=slug)},
        )

    def posts_among(self, names: list[str]) -> list[Post]:
        return [post for post in self.posts.values() if post.is_among(names) and not post.retired]

    def route(self, origin: str, destination: str) -> list[str]:
        """The places that a train touches, in running order, both ends included."""
        return self.tracks.way(origin, destination)

    @cached_property
    def tracks(self) -> Tracks:
        return Tracks(self.places, self.sections)
