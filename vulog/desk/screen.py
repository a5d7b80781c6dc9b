"""The parts of the desk that change while it is open."""

from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string

from vulog.desk.access import Seat, person_of
from vulog.desk.book import latest_lines
from vulog.desk.bridge import road_clearance
from vulog.desk.diagram import Diagram
from vulog.desk.live import Live
from vulog.desk.owed import Owed
from vulog.desk.steps import Steps
from vulog.logbook.state.view import LineState
from vulog.network.models import Post
from vulog.rulebook.catalog import catalog_of

PARTS = ("shift", "diagram", "owed", "book", "open")


class Screen:
    def __init__(self, request: HttpRequest, post: Post, worker_is_silent: bool) -> None:
        self.catalog = catalog = catalog_of(post.line)
        shifts = LineState(post.line_id).shifts
        self.seat = seat = Seat.of(person_of(request), shifts.get(post.slug))
        # A change in either calls for other forms, and so for a new page.
        self.edition = f"{seat}.{post.line.revision}"
        steps = Steps(post, seat.duties(post, catalog))
        lines, owed = latest_lines(post, catalog.atlas), Owed(post, catalog, steps)
        follow_ups = [debt.expectation for debt in owed.follow_ups]
        live = Live(catalog, steps, lines, follow_ups)
        context: dict[str, Any] = {
            "post": post,
            "seat": seat,
            "edition": self.edition,
            "shift": shifts.get(post.slug),
            "duties": steps.duties,
            "lines": lines,
            "owed": owed,
            "live": live,
            "clearance": road_clearance(post, follow_ups),
            "diagram": Diagram(catalog.atlas, post, shifts, live.trains, live.items),
            "worker_is_silent": worker_is_silent,
        }
        self.parts = {
            name: render_to_string(f"desk/parts/{name}.html", context, request) for name in PARTS
        }
