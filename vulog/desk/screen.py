"""The parts of the desk that change while it is open."""

from django.template.loader import render_to_string

from vulog.desk.access import Seat
from vulog.desk.cards.open_now import Live
from vulog.desk.cards.owed import Owed
from vulog.desk.cards.steps import Repertoire, Steps
from vulog.desk.panes.book import BookPane
from vulog.desk.panes.diagram import DiagramPane
from vulog.desk.panes.open_now import open_pane
from vulog.desk.panes.owed import owed_pane
from vulog.desk.panes.pen import Pen
from vulog.desk.reading.scene import Scene
from vulog.desk.register_pane import RegisterPane
from vulog.network.models import Post
from vulog.rulebook.catalog import Catalog


class Screen:
    """For one post, seat, language and revision. Nothing in it may depend on the reader."""

    def __init__(self, post: Post, seat: Seat, catalog: Catalog) -> None:
        duties = seat.duties(post, catalog)
        self._post, self._seat, self._repertoire = post, seat, Repertoire(duties)
        self._book = BookPane(post, catalog.atlas, {"seat": seat, "duties": duties})
        self._drawn_with: tuple[Pen, DiagramPane] | None = None

    def parts(
        self, pen: Pen, scene: Scene, diagram: DiagramPane, *, is_silent: bool, register: bool
    ) -> dict[str, str]:
        post, is_on_duty = self._post, self._seat is Seat.ON_DUTY
        steps = Steps(post, self._repertoire, scene.renumbered, scene.state)
        self._book.catch_up(scene)
        owed, shift = Owed(scene, steps), scene.state.shifts.get(post.slug)
        live = Live(scene, steps, self._book.rows, owed.follow_ups)
        parts: dict[str, str] = {
            "shift": pen.draw(
                "parts/shift",
                post=post.slug,
                on_paper=post.on_paper,
                seat=self._seat,
                person=shift and shift.person.name,
                since=shift and shift.opened_at,
            ),
            "diagram": diagram.seen_from(post),
            "owed": owed_pane(
                pen, scene, owed, live, is_on_duty=is_on_duty, worker_is_silent=is_silent
            ),
            "open": open_pane(pen, live, is_on_duty=is_on_duty),
            "book": self._book.html(pen),
        }
        # Only for a desk that shows it. The sentences are always drawn: corrections start there.
        if register:
            pane = RegisterPane(post, scene.state, steps)
            parts["register"] = render_to_string("desk/parts/register.html", {"pane": pane})
        # So the next drawing finds the pieces of this one.
        self._drawn_with = (pen, diagram)
        return parts
