"""The diagram is the same at every desk of a line, but for the desk's own stop."""

from django.utils.safestring import SafeString

from vulog.desk.cards.trains import hold_labels
from vulog.desk.panes.open_now import state_of
from vulog.desk.panes.pen import Pen, joined
from vulog.desk.pictures.diagram import ClaimMark, Diagram, ItemMark, TrainMark
from vulog.desk.reading.scene import Scene
from vulog.network.models import Post


class DiagramPane:
    """For one reading and language."""

    def __init__(self, pen: Pen, scene: Scene) -> None:
        self._pen, self._catalog, diagram = pen, scene.catalog, Diagram(scene)
        self._schematic, self._stops = diagram.schematic, diagram.stops
        self._drawn_stops = {
            slug: pen.draw("diagram/stop", stop=stop) for slug, stop in self._stops.items()
        }
        self._under_the_stops = joined(
            [
                *(self._claim("work", mark) for mark in diagram.works),
                pen.draw(
                    "diagram/tracks", tracks=tuple(map(tuple, self._schematic.tracks.values()))
                ),
                *(self._claim("claim", mark) for mark in diagram.claims if mark.tracks),
            ]
        )
        self._over_the_stops = joined(
            [*map(self._item, diagram.items), *map(self._train, diagram.trains)]
        )

    def seen_from(self, post: Post) -> SafeString:
        stops = self._drawn_stops
        if post.kind != Post.FLAGMAN and (own := self._stops.get(post.place_id or "")):
            stops = stops | {own.slug: self._pen.draw("diagram/stop", stop=own, is_own=True)}
        return self._pen.draw(
            "parts/diagram",
            width=str(self._schematic.width),
            height=str(self._schematic.height),
            shapes=joined([self._under_the_stops, *stops.values(), self._over_the_stops]),
        )

    def _claim(self, holder: str, mark: ClaimMark) -> SafeString:
        return self._pen.draw(
            "diagram/claim",
            holder=holder,
            kind=mark.kind,
            label=mark.label,
            tracks=joined(
                self._pen.draw("diagram/held_track", spot=spot, segments=tuple(segments))
                for spot, segments in mark.tracks.items()
            ),
            places=tuple(mark.places) if holder == "work" else (),
        )

    def _item(self, mark: ItemMark) -> SafeString:
        label = self._catalog.item_label
        items = tuple((i.kind, label(i.kind), i.opened_by.text, at) for i, at in mark.items)
        kind, first_label, _text, _at = items[0]
        return self._pen.draw(
            "diagram/item",
            at=mark.at,
            anchor=mark.anchor,
            items=items,
            kind=kind,
            label=first_label,
        )

    def _train(self, mark: TrainMark) -> SafeString:
        train, run = mark.train, mark.train.run
        return self._pen.draw(
            "diagram/train",
            number=run.number,
            x=str(mark.at.x),
            y=str(mark.at.y),
            shift=str(mark.shift),
            heading=mark.heading,
            hidden=tuple(mark.hidden),
            is_stuck=bool(train.has_failed or train.holds),
            status=run.status,
            is_on_line=run.is_on_line,
            state=state_of(self._pen, train),
            holds=tuple(hold_labels(train.holds, self._catalog)),
        )
