"""A process draws a desk once for all who see it, and tells each of them what they lack."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache
from threading import Lock
from typing import Any
from zlib import crc32

from django.utils import translation

from vulog import clock
from vulog.desk.access import Seat
from vulog.desk.book_pane import BookPane
from vulog.desk.screen import Scene, Screen
from vulog.desk.updates.patches import Layout, Part
from vulog.desk.updates.pulse import Pulse
from vulog.network.models import Person, Post

# A desk that is opened does not get what was drawn longer ago.
FRESH_FOR = timedelta(minutes=1)
# Of the parts that a desk had before. A browser that is further behind gets a part whole.
LAYOUTS_KEPT = 16


@dataclass
class Drawing:
    seat: Seat
    # A change in it calls for other forms, and so for a new page.
    edition: str
    parts: dict[str, Part]
    # By digest, oldest first.
    earlier: dict[str, Layout]

    def version_for(self, person: Person) -> str:
        """It follows from the content, so any process on any host understands it."""
        reader = crc32(f"{person.username} {self.edition}".encode())
        return ".".join([f"{reader:x}", *(part.digest for part in self.parts.values())])

    def news_for(self, person: Person, seen: str = "") -> dict[str, Any]:
        """Each part that differs from the version `seen`: as a patch if it can be, else whole."""
        had = dict(zip(self.parts, seen.split(".")[1:], strict=False))
        whole, patches = {}, {}
        for name, part in self.parts.items():
            if had.get(name) == part.digest:
                continue
            if layout := self.earlier.get(had.get(name, "")):
                patches[name] = part.patch_from(layout)
            else:
                whole[name] = part.html
        return {
            "version": self.version_for(person),
            "edition": self.edition,
            "person": person.username,
            "now": clock.stamp(clock.now()),
            "names": list(self.parts),
            "parts": whole,
            "patches": patches,
        }


def drawing_of(post: Post, person: Person, pulse: Pulse, *, register: bool = False) -> Drawing:
    """`pulse` was read before the call, so the drawing is never older than it says."""
    board = _board_of(post.line_id)
    with board.lock:
        return board.drawing_of(post, person, pulse, register)


def forget_drawings() -> None:
    _board_of.cache_clear()


@dataclass
class _Board:
    """The desks of one line. They are drawn one at a time, from one reading of the line."""

    lock: Lock = field(default_factory=Lock)
    read_at: tuple[Pulse, datetime] | None = None
    scene: Scene | None = None
    drawings: dict[tuple[str, Seat, str, bool], Drawing] = field(default_factory=dict)
    books: dict[tuple[str, Seat, str], BookPane] = field(default_factory=dict)
    up_to_date: set[tuple[str, Seat, str, bool]] = field(default_factory=set)

    def drawing_of(self, post: Post, person: Person, pulse: Pulse, register: bool) -> Drawing:
        if self.scene is None or not self._is_read_at(pulse):
            if self.scene and self.scene.pulse.revision != pulse.revision:
                self.books.clear()
            self.scene = Scene(post.line_id, pulse)
            self.read_at, self.up_to_date = (pulse, clock.now()), set()
        seat = Seat.of(person, self.scene.state.shifts.get(post.slug))
        key = (post.slug, seat, translation.get_language() or "", register)
        if key not in self.up_to_date:
            atlas = self.scene.catalog.atlas
            book = self.books.setdefault(key[:3], BookPane(atlas.posts[post.slug], atlas))
            screen = Screen(self.scene, book, seat, register=register)
            self.drawings[key] = _following(self.drawings.get(key), screen)
            self.up_to_date.add(key)
        return self.drawings[key]

    def _is_read_at(self, pulse: Pulse) -> bool:
        if self.read_at is None:
            return False
        then, moment = self.read_at
        return then == pulse and timedelta(0) <= clock.now() - moment < FRESH_FOR


@lru_cache(maxsize=1024)
def _board_of(_line: str) -> _Board:
    return _Board()


def _following(last: Drawing | None, screen: Screen) -> Drawing:
    parts, earlier = (dict(last.parts), dict(last.earlier)) if last else ({}, {})
    for name, html in screen.parts.items():
        old = parts.get(name)
        if old and old.html == html:
            continue
        parts[name] = Part(html)
        if old:
            earlier.pop(old.digest, None)
            earlier[old.digest] = old.layout
    return Drawing(screen.seat, screen.edition, parts, dict(list(earlier.items())[-LAYOUTS_KEPT:]))
