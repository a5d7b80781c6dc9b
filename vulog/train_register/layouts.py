"""The columns and steps that a post's rulebook gives its train register."""

from dataclasses import dataclass
from functools import lru_cache

from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog
from vulog.rulebook.models import Duty
from vulog.rulebook.schemas.train_register import ColumnSpec, LayoutSpec, TrainRegisterSpec
from vulog.rulebook.words import localized


@dataclass(frozen=True)
class Column:
    name: str
    spec: ColumnSpec

    @property
    def label(self) -> str:
        return localized(self.spec.label)

    @property
    def hint(self) -> str:
        return localized(self.spec.hint or self.spec.label)

    @property
    def shows(self) -> str:
        return self.spec.shows

    def takes(self, duty: Duty) -> bool:
        events = self.spec.events
        return duty.slug in self.spec.duties or any(r.event in events for r in duty.does.train)


@dataclass(frozen=True)
class Layout:
    """Shared between threads: read it, never change it."""

    post: Post
    catalog: Catalog
    spec: LayoutSpec
    columns: list[Column]

    @property
    def place(self) -> str:
        """Where the post's trains are timed."""
        return str(self.post.traits.get("times_at") or self.post.place_id or "")

    @property
    def times_trains(self) -> bool:
        """A post that only asks for the line and grants it never logs that a train has gone."""
        return any(column.spec.counts_as == "departure" for column in self.columns)

    def column_for(self, duty: Duty) -> str:
        """Where its step is offered: the column of its time, before one of a value."""
        taking = sorted((c for c in self.columns if c.takes(duty)), key=lambda c: c.spec.field)
        return next(c.name for c in (*taking, *self.columns) if c in taking or c.shows == "remarks")


def layout_of(post: Post, catalog: Catalog) -> Layout:
    return _layout(post.slug, catalog)


@lru_cache(maxsize=256)
def _layout(slug: str, catalog: Catalog) -> Layout:
    """The line's own rulebooks come before the common one, which has the default."""
    post = catalog.atlas.posts[slug]
    stated = (one.source.get("train_register") for one in reversed(catalog.rulebooks_at(post)))
    spec = next(
        layout
        for source in filter(None, stated)
        for layout in TrainRegisterSpec.from_stored(source).layouts
        if not layout.posts or post.is_among(layout.posts)
    )
    duties = catalog.duties_at(post).values()
    columns = [Column(name, column) for name, column in spec.columns.items()]
    # One layout serves several posts, and a column that this one can never fill is left out.
    used = [
        column
        for column in columns
        if column.shows != "entries" or column.spec.any_post or any(map(column.takes, duties))
    ]
    return Layout(post, catalog, spec, used)
