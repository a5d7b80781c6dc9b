"""One line's network in memory, for fields, guards and diagrams."""

from dataclasses import dataclass
from typing import Self

from vulog.network.models import Asset, Line, Place, Post, Section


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
        there, back = self._to_main_route(origin), self._to_main_route(destination)
        if fork := next((place for place in there if place in back), None):
            return there[: there.index(fork)] + back[back.index(fork) :: -1]
        main = [p.slug for p in self.places.values() if not (p.branches_from or p.retired)]
        first, last = main.index(there[-1]), main.index(back[-1])
        between = main[first + 1 : last] if first < last else main[last + 1 : first][::-1]
        return there + between + back[::-1]

    def _to_main_route(self, place: str) -> list[str]:
        path = [place]
        while parent := self.places[path[-1]].branches_from:
            path.append(parent)
        return path
