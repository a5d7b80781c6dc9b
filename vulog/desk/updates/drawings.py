"""A process draws a desk once for all who see it, and tells each of them what they lack."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache
from threading import Lock
from typing import Any, NamedTuple
from zlib import crc32

from django.utils import translation

from vulog import clock
from vulog.desk.access import Seat
from vulog.desk.panes.diagram import DiagramPane
from vulog.desk.panes.pen import Pen, Pieces
from vulog.desk.reading.kept_records import KeptRecords
from vulog.desk.reading.scene import Scene
from vulog.desk.screen import Screen
from vulog.desk.updates.patches import Layout, Part
from vulog.desk.updates.pulse import Pulse
from vulog.network.models import Person, Post
from vulog.rulebook.catalog import catalog_at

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


class _Board:
    """The desks of one line. They are drawn one at a time, from one reading of the line."""

    def __init__(self) -> None:
        self.lock = Lock()
        self._reading: _Reading | None = None
        self._drawings: dict[_Desk, Drawing] = {}
        self._kept = _Kept("")

    def drawing_of(self, post: Post, person: Person, pulse: Pulse, register: bool) -> Drawing:
        if self._reading is None or not self._reading.holds_at(pulse):
            self._reading = None
            if self._kept.revision != pulse.revision or not self._kept.records.catch_up():
                self._kept = _Kept(pulse.revision)
            scene = Scene(catalog_at(post.line_id, pulse.revision), self._kept.records)
            self._reading = _Reading(pulse, clock.now(), scene)
        reading = self._reading
        seat = Seat.of(person, reading.scene.state.shifts.get(post.slug))
        desk = _Desk(post.slug, seat, translation.get_language() or "", register)
        if desk not in reading.drawn:
            parts, last = self._parts_of(desk, reading), self._drawings.get(desk)
            self._drawings[desk] = _following(last, seat, f"{seat}.{pulse.revision}", parts)
            reading.drawn.add(desk)
        return self._drawings[desk]

    def _parts_of(self, desk: "_Desk", reading: "_Reading") -> dict[str, str]:
        kept, scene, key = self._kept, reading.scene, desk[:3]
        if desk.post not in kept.records.latest:
            kept.records.follow(desk.post)
        if key not in kept.screens:
            post = scene.catalog.atlas.posts[desk.post]
            kept.screens[key] = Screen(post, desk.seat, scene.catalog)
        if desk.language not in reading.diagrams:
            reading.diagrams[desk.language] = DiagramPane(Pen(kept.pieces), scene)
        return kept.screens[key].parts(
            Pen(kept.pieces),
            scene,
            reading.diagrams[desk.language],
            is_silent=reading.pulse.worker_is_silent,
            register=desk.register,
        )


class _Desk(NamedTuple):
    post: str
    seat: Seat
    language: str
    register: bool


@dataclass
class _Kept:
    """What lasts from one reading to the next. Without it, all would only be slower."""

    revision: str
    records: KeptRecords = field(default_factory=KeptRecords)
    pieces: Pieces = field(default_factory=Pieces)
    screens: dict[tuple[str, Seat, str], Screen] = field(default_factory=dict)


@dataclass
class _Reading:
    pulse: Pulse
    at: datetime
    scene: Scene
    # By language.
    diagrams: dict[str, DiagramPane] = field(default_factory=dict)
    drawn: set[_Desk] = field(default_factory=set)

    def holds_at(self, pulse: Pulse) -> bool:
        return self.pulse == pulse and timedelta(0) <= clock.now() - self.at < FRESH_FOR


@lru_cache(maxsize=1024)
def _board_of(_line: str) -> _Board:
    return _Board()


def _following(last: Drawing | None, seat: Seat, edition: str, drawn: dict[str, str]) -> Drawing:
    parts, earlier = (dict(last.parts), dict(last.earlier)) if last else ({}, {})
    for name, html in drawn.items():
        old = parts.get(name)
        if old and old.html == html:
            continue
        parts[name] = Part(html)
        if old:
            earlier.pop(old.digest, None)
            earlier[old.digest] = old.layout
    return Drawing(seat, edition, parts, dict(list(earlier.items())[-LAYOUTS_KEPT:]))
