"""The parts of the desk that change while it is open."""

from typing import Any

from django.template.loader import render_to_string

from vulog.desk.access import Seat
from vulog.desk.book_pane import BookPane
from vulog.desk.cards.bridge import road_clearance
from vulog.desk.cards.open_now import Live
from vulog.desk.cards.owed import Owed
from vulog.desk.cards.steps import Steps
from vulog.desk.pictures.diagram import Diagram
from vulog.desk.register_pane import RegisterPane
from vulog.desk.updates.pulse import Pulse
from vulog.logbook.situations import renumberings, situations_in
from vulog.logbook.state.line_state import LineState
from vulog.rulebook.catalog import catalog_at

PARTS = ("shift", "diagram", "owed", "open")


class Scene:
    """One reading of a line, which its desks share."""

    def __init__(self, line: str, pulse: Pulse) -> None:
        self.pulse, self.catalog = pulse, catalog_at(line, pulse.revision)
        self.state = LineState(line, catalog=self.catalog)
        self.trains = situations_in(self.state)


class Screen:
    """It is the same for all who have the seat, so nothing in it may depend on the reader."""

    def __init__(self, scene: Scene, book: BookPane, seat: Seat, *, register: bool = False) -> None:
        pulse, catalog, state, trains = scene.pulse, scene.catalog, scene.state, scene.trains
        post, shifts = book.post, state.shifts
        self.seat, self.edition = seat, f"{seat}.{pulse.revision}"
        steps = Steps(post, seat.duties(post, catalog), renumberings(trains), state)
        book.catch_up()
        rows, owed = book.rows, Owed(post, catalog, steps)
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
        self.parts = {name: render_to_string(f"desk/parts/{name}.html", context) for name in PARTS}
        self.parts["book"] = book.html(context)
        # Only for a desk that shows it. The sentences are always drawn: corrections start there.
        if register:
            pane = RegisterPane(post, state, steps)
            self.parts["register"] = render_to_string("desk/parts/register.html", {"pane": pane})
