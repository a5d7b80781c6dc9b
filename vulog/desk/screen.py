"""The parts of the desk that change while it is open."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import Any

from django.core.cache import cache
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from vulog.desk.access import Seat
from vulog.desk.book import BookRow, latest_rows
from vulog.desk.bridge import road_clearance
from vulog.desk.live import Live
from vulog.desk.owed import Owed
from vulog.desk.pictures.diagram import Diagram
from vulog.desk.register_pane import RegisterPane
from vulog.desk.steps import Steps
from vulog.desk.updates.pulse import Pulse
from vulog.logbook.situations import renumberings, situations_in
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import catalog_at

PARTS = ("shift", "diagram", "owed", "book", "open")
# A day, and its table rows.
Day = tuple[date, SafeString]


class Scene:
    """One reading of a line, which its desks share."""

    def __init__(self, line: str, pulse: Pulse) -> None:
        self.pulse, self.catalog = pulse, catalog_at(line, pulse.revision)
        self.state = LineState(line, catalog=self.catalog)
        self.trains = situations_in(self.state)


class Screen:
    """It is the same for all who have the seat, so nothing in it may depend on the reader."""

    def __init__(self, scene: Scene, slug: str, seat: Seat, *, register: bool = False) -> None:
        pulse, catalog, state, trains = scene.pulse, scene.catalog, scene.state, scene.trains
        post, shifts = catalog.atlas.posts[slug], state.shifts
        self.seat, self.edition = seat, f"{seat}.{pulse.revision}"
        steps = Steps(post, seat.duties(post, catalog), renumberings(trains), state)
        rows, owed = latest_rows(post, catalog.atlas), Owed(post, catalog, steps)
        follow_ups = [debt.expectation for debt in owed.follow_ups]
        live = Live(state, trains, steps, rows, owed.follow_ups)
        context: dict[str, Any] = {
            "post": post,
            "seat": seat,
            "edition": self.edition,
            "shift": shifts.get(post.slug),
            "duties": steps.duties,
            "owed": owed,
            "live": live,
            "clearance": road_clearance(post, follow_ups),
            "diagram": Diagram(catalog, post, shifts, live.trains, live.items, state.item_claims),
            "worker_is_silent": pulse.worker_is_silent,
        }
        context["days"] = _drawn_by_day(rows, context)
        self.parts = {name: render_to_string(f"desk/parts/{name}.html", context) for name in PARTS}
        # Only for a desk that shows it. The sentences are always drawn: corrections start there.
        if register:
            pane = RegisterPane(post, state, steps)
            self.parts["register"] = render_to_string("desk/parts/register.html", {"pane": pane})


def _drawn_by_day(rows: Sequence[BookRow], context: dict[str, Any]) -> list[Day]:
    """Only a row that is new or has changed since the desk's last redraw is drawn."""

    def draw(row: BookRow) -> str:
        own = {"row": row, "beside": row.record.recorded_at, "mixed": True}
        return render_to_string("desk/parts/book_row.html", context | own)

    key = f"book-rows:{context['post'].slug}:{context['edition']}:{get_language()}"
    before, days = cache.get(key, {}), []
    drawn: dict[str, str] = {}
    for day, of_day in groupby(rows, key=lambda row: row.day):
        fresh = {(version := one.version): before.get(version) or draw(one) for one in of_day}
        days.append((day, mark_safe("".join(fresh.values()))))
        drawn |= fresh
    cache.set(key, drawn, timeout=None)
    return days
